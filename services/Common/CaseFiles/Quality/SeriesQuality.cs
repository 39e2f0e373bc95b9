using Headroom.Grid.Series;
using NodaTime;

namespace Headroom.Grid.Quality;

/// <summary>A series as the case holds it.</summary>
/// <param name="Set">"history" or "forecast".</param>
internal sealed record CaseSeries(string Set, string Name, string Files, Samples Samples);

/// <summary>A stretch of time, such as a gap.</summary>
public sealed record Stretch(Instant Start, Instant End)
{
    public Duration Length => End - Start;
}

/// <summary>The state of one series of a case.</summary>
/// <param name="Set">"history" or "forecast".</param>
/// <param name="Span">From the first value to the end of the last; null if there are no values.</param>
/// <param name="Coverage">The share of that span which has values.</param>
/// <param name="Stuck">Stretches in which a measurement that should move did not.</param>
/// <param name="Doubts">Signs of a wrong unit, sign or time convention.</param>
public sealed record SeriesQuality(
    string Set,
    string Name,
    string Files,
    Duration Step,
    Stretch? Span,
    int Values,
    double Coverage,
    IReadOnlyList<Stretch> Gaps,
    int Duplicates,
    IReadOnlyList<Stretch> Stuck,
    IReadOnlyList<string> Doubts);
