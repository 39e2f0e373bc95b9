namespace Headroom.Commitment.Tests.Variety;

/// <summary>The search may be tuned on one half of the seeds. The other is only reported. The value is a seed's remainder by 2.</summary>
internal enum SeedHalf
{
    Tuning = 0,
    HeldOut = 1,
}
