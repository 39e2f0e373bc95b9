using Headroom.V1;

namespace Headroom.Coordinator.Abstractions;

/// <summary>Hears of each change that this process makes to a run, once it is stored. It must be quick, and must not throw.</summary>
internal interface IRunObserver
{
    /// <param name="before">Null for a new run.</param>
    void Changed(Run? before, Run after);
}
