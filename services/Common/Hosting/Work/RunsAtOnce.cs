namespace Headroom.Hosting.Work;

/// <summary>How many runs each worker of this process serves side by side. Without it, one.</summary>
internal sealed record RunsAtOnce(int Count);
