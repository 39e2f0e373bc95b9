namespace Headroom.Reserve;

/// <summary>The warnings that a requirement may carry.</summary>
internal static class Doubts
{
    public const string NoStepPasses = "no step passes within the reserve ever held in this hour, so the most ever held is taken";
    public const string NeverVaried = "the reserve held never varied, so the history cannot tell whether less would do";
    public const string Thin = "the history is too thin to tell whether the promise holds";
}
