namespace Headroom.V1;

public sealed partial class Run
{
    public bool IsFinished => State != RunState.Running;

    /// <param name="name">One of <see cref="StageNames"/>.</param>
    public StageRun Stage(string name) => Stages.First(stage => stage.Stage == name);
}
