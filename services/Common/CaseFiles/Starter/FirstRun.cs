using Headroom.Grid.Imports;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Starter;

/// <param name="RatingFactor">The multiple of its rating that a branch may carry after a trip.</param>
internal sealed record TripLimits(double RocofHzPerS, double NadirHz, double SteadyHz, double RatingFactor)
{
    public static TripLimits Usual { get; } = new(RocofHzPerS: 1, NadirHz: 0.8, SteadyHz: 0.5, RatingFactor: 1.2);

    /// <summary>With a starter case's other figures.</summary>
    public FrequencyLimits AsFrequencyLimits(double nominalHz = 50) => new()
    {
        NominalHz = nominalHz,
        MaxRocofHzPerS = RocofHzPerS,
        MaxNadirDeviationHz = NadirHz,
        MaxSteadyDeviationHz = SteadyHz,
        LoadDamping = 1,
        DeadbandHz = 0.015,
        LossMargin = 0.1,
    };
}

/// <summary>What a starter case assumes beyond the figures of its units.</summary>
internal sealed record FirstRun(SimulatedLoad Load, TripLimits Limits, Support Support)
{
    private const double UsualReserveMw = 10;
    private const double MostReserveShare = 0.1;

    /// <summary>The secondary reserve to ask for, each way.</summary>
    public double ReserveMw => Math.Min(UsualReserveMw, Rounding.Down(MostReserveShare * Load.PeakMw));

    public static FirstRun Usual(StarterGrid grid) => new(new SimulatedLoad(grid.LoadMw, IsFlat: false), TripLimits.Usual, Support.None);

    public IEnumerable<string> Describe(StarterGrid grid)
    {
        var share = Math.Round(100 * Load.PeakMw / grid.LoadMw);
        yield return $"The forecast is simulated: {(Load.IsFlat ? "a constant load that" : "an assumed daily shape whose peak")} is "
            + (share == 100
                ? $"the {grid.Format} file's load."
                : $"{Show(share)} % of the {grid.Format} file's load, since no secure dispatch was found for 100 %.");

        yield return $"The limits after a trip are assumed: {Show(Limits.RocofHzPerS)} Hz/s, {Show(Limits.NadirHz)} Hz at the nadir, "
            + $"{Show(Limits.SteadyHz)} Hz once settled, and {Show(Limits.RatingFactor)} times each branch's rating."
            + (Limits == TripLimits.Usual ? "" : " They were widened so that this fleet can meet them, and are no grid code's.");

        foreach (var resource in Support.FastReserve)
        {
            yield return $"{resource.Id} in flexible.csv is invented: {Show(resource.MaxMw)} MW of fast response, "
                + "without which no dispatch was found that survives every trip.";
        }

        foreach (var unit in Support.Standby)
        {
            yield return $"{unit.Id} in generators.csv is invented: a unit of {Show(unit.MaxMw)} MW, "
                + "without which no dispatch was found that serves the load and survives every trip.";
        }
    }
}
