namespace Headroom.Reserve.Copulas;

/// <summary>A fitted joint distribution of variables that are each uniform on (0, 1).</summary>
internal interface ICopula
{
    string Family { get; }

    int Parameters { get; }

    double LogDensity(ReadOnlySpan<double> point);

    /// <summary>For two variables: the probability that the first is at most <paramref name="rank"/>, given the second.</summary>
    double Conditional(double rank, double given);

    void Draw(Random random, Span<double> point);
}
