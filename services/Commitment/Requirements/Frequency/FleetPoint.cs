using Headroom.Commitment.Modelling;
using Headroom.Commitment.Problem;
using Headroom.Commitment.Resources;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Requirements.Frequency;

/// <summary>What holds the frequency at one point of a period, fractional or not. Lists go by responder.</summary>
internal sealed record FleetPoint(
    CommitmentProblem Problem, double LoadDampingMwPerHz, double[] InertiaShare, double[] ResponseMwPerHz, double[] OutputMw)
{
    private const double Tolerance = 1e-6;

    /// <summary>By responder and stop. Empty where response is linear.</summary>
    public double[][] StoppedMwPerHz { get; private init; } = [];

    /// <summary>Empty unless a pump has a trigger.</summary>
    public double[] PumpedMw { get; private init; } = [];

    public double LoadMw { get; private init; }

    public int Period { get; private init; }

    public bool IsFractional => InertiaShare.Where((_, index) => Problem.Responders[index].IsMachine).Any(on => Math.Min(on, 1 - on) > Tolerance);

    public static FleetPoint Of(PeriodTerms period, Solution solution) => new(
        period.Problem,
        solution[period.LoadDampingMwPerHz],
        Array.ConvertAll(period.InertiaShare, share => Math.Max(solution[share], 0)),
        Array.ConvertAll(period.ResponseMwPerHz, response => Math.Max(solution[response], 0)),
        [.. period.OutputMw.Take(period.InertiaShare.Length).Select(output => solution[output])])
    {
        StoppedMwPerHz = period.Problem.Saturates ? Array.ConvertAll(period.StoppedMwPerHz, parts => Array.ConvertAll(parts, part => Math.Max(solution[part], 0))) : [],
        PumpedMw = Array.ConvertAll(period.PumpedMw, pumped => Math.Max(solution[pumped], 0)),
        Period = period.Index,
        LoadMw = solution[period.ServedLoadMw],
    };

    public FleetPoint After(Contingency trip)
    {
        var survivors = new FleetPoint(Problem, LoadDampingMwPerHz * (1 - trip.LostLoadShare(Period)), [.. InertiaShare], [.. ResponseMwPerHz], [.. OutputMw])
        {
            StoppedMwPerHz = [.. StoppedMwPerHz],
            PumpedMw = [.. PumpedMw.Select((mw, responder) => trip.Responders.Contains(responder) ? 0 : mw)],
            Period = Period,
            LoadMw = LoadMw * (1 - trip.LostLoadShare(Period)),
        };
        foreach (var lost in trip.Responders)
        {
            survivors.InertiaShare[lost] = 0;
            survivors.ResponseMwPerHz[lost] = 0;
            survivors.OutputMw[lost] = 0;
            if (Problem.Saturates)
            {
                survivors.StoppedMwPerHz[lost] = new double[StoppedMwPerHz[lost].Length];
            }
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
            state.LoadMw = LoadMw;
            state.PumpedMw.AddRange(PumpedMw);
            state.RunningShare.AddRange(InertiaShare);
            state.StopUpMw.AddRange(StoppedMwPerHz.Select((_, responder) => StopMw(responder, Direction.Up)));
            state.StopDownMw.AddRange(StoppedMwPerHz.Select((_, responder) => StopMw(responder, Direction.Down)));
            state.OutputMw.AddRange(OutputMw.Select((mw, index) => Problem.Responders[index].MachineRange is { } range ? OperatingPointMw(index, range) : mw));
        }

        return state;
    }

    public double StopMw(int responder, Direction direction)
    {
        var (stops, mw) = (Problem.Responders[responder].Stops, 0.0);
        for (var stop = 0; stop < stops.Length; stop++)
        {
            mw += stops[stop].Direction == direction ? stops[stop].Hz * StoppedMwPerHz[responder][stop] : 0;
        }

        return mw;
    }

    // A unit that is partly on stands for a smaller one at the same loading. One that is off is taken at mid-range.
    private double OperatingPointMw(int machine, PowerRange range) => InertiaShare[machine] > Tolerance
        ? Math.Clamp(OutputMw[machine] / InertiaShare[machine], range.LeastMw, range.MostMw)
        : (range.LeastMw + range.MostMw) / 2;
}
