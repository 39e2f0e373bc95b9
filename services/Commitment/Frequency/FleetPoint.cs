using Headroom.Commitment.Periods;
using Headroom.Commitment.Problem;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Frequency;

/// <summary>What holds the frequency at one point of a period, fractional or not. Lists go by responder.</summary>
internal sealed record FleetPoint(
    CommitmentProblem Problem, double LoadDampingMwPerHz, double[] InertiaShare, double[] ResponseMwPerHz, double[] OutputMw)
{
    private const double Tolerance = 1e-6;

    public bool IsFractional => InertiaShare.Take(Problem.Units.Length).Any(on => Math.Min(on, 1 - on) > Tolerance);

    public static FleetPoint Of(PeriodModel period, Solution solution) => new(
        period.Context.Problem,
        period.Context.Problem.LoadDampingMwPerHz(period.Context.Index),
        Array.ConvertAll(period.Primary.InertiaShare, share => Math.Max(solution[share], 0)),
        Array.ConvertAll(period.Primary.ResponseMwPerHz, response => Math.Max(solution[response], 0)),
        [.. period.OutputMw.Take(period.Primary.Gain.Length).Select(output => solution[output])]);

    public FleetPoint After(Contingency trip)
    {
        var survivors = new FleetPoint(Problem, LoadDampingMwPerHz * (1 - trip.LostLoadShare), [.. InertiaShare], [.. ResponseMwPerHz], [.. OutputMw]);
        foreach (var lost in trip.Resources.Where(resource => resource < InertiaShare.Length))
        {
            survivors.InertiaShare[lost] = 0;
            survivors.ResponseMwPerHz[lost] = 0;
            survivors.OutputMw[lost] = 0;
        }

        return survivors;
    }

    public FleetState StateAfter(Contingency trip) => After(trip).State(trip.Direction);

    public FleetState State(Direction direction)
    {
        var state = new FleetState { DampingMwPerHz = LoadDampingMwPerHz, ResponseMwPerHz = { ResponseMwPerHz }, Rise = direction == Direction.Down };
        foreach (var (index, responder) in Problem.Responders.Index())
        {
            state.StoredEnergyMws += InertiaShare[index] * responder.StoredEnergyMws;
            state.DampingMwPerHz += InertiaShare[index] * responder.DampingMwPerHz;
        }

        if (!Problem.Simulator!.IsLinear)
        {
            state.OutputMw.AddRange(OutputMw.Select((mw, index) => index < Problem.Units.Length ? OperatingPointMw(Problem.Units[index]) : mw));
        }

        return state;
    }

    // A unit that is partly on stands for a smaller one at the same loading. One that is off is taken at mid-range.
    private double OperatingPointMw(Unit unit) => InertiaShare[unit.Index] > Tolerance
        ? Math.Clamp(OutputMw[unit.Index] / InertiaShare[unit.Index], unit.Generator.MinMw, unit.Generator.MaxMw)
        : unit.Generator.MinMw + (unit.RangeMw / 2);
}
