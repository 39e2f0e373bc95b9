namespace Headroom.Commitment.Cuts;

/// <param name="Failures">How many checks a solution failed.</param>
/// <param name="IsCutOff">Whether a new row now excludes it.</param>
internal readonly record struct Separation(int Failures, bool IsCutOff)
{
    public static Separation Sum(IEnumerable<Separation> parts) => parts.Aggregate(default(Separation), (sum, part) => sum.And(part));

    public Separation And(Separation other) => new(Failures + other.Failures, IsCutOff || other.IsCutOff);
}
