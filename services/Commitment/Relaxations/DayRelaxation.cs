using Headroom.Commitment.Cuts;
using Headroom.Commitment.Formulation;
using Headroom.Commitment.Resources.Generators;
using Headroom.Solver;
using Headroom.Solver.Presolve;

namespace Headroom.Commitment.Relaxations;

/// <summary>The day's live LP. It gives the first bound, and turns a commitment into a dispatch that survives every trip.</summary>
internal sealed class DayRelaxation : IDisposable
{
    // Tangents converge in a handful of rounds; this only ends a cycle caused by the LP's own tolerances.
    private const int MostRounds = 200;

    // Each round of lifting needs a new round of cuts, and gains much less than the one before.
    private const int MostLifts = 4;
    private const double NegligibleShare = 2e-5;

    // For a schedule that has no room for the margin.
    private const double ExactToleranceMw = 1e-5;

    // Too small to show in a cost or a price, but it keeps a store idle where cycling would save nothing.
    private const double CyclingTieBreakPerMw = 1e-5;

    // A smaller LP is solved from cold about as fast as its periods are.
    private const int LeastRowsForBlocks = 10_000;

    private readonly DayModel day;
    private readonly IRelaxation relaxation;
    private readonly LiveRelaxation live;

    public DayRelaxation(DayModel day)
        : this(day, day.Problem.Solver.Relax(day.Model))
    {
    }

    private DayRelaxation(DayModel day, IRelaxation relaxation)
    {
        (this.day, this.relaxation) = (day, relaxation);
        live = new LiveRelaxation(relaxation, day.Periods);
    }

    /// <summary>Where this LP is too large to solve whole, a basis of it from which each dispatch solves its own core.</summary>
    public Basis? CoreStart { get; set; }

    /// <summary>The checks that failed in the first schedule that met every cut known before it.</summary>
    public int? FailuresBeforeRepair { get; private set; }

    /// <summary>What wrong cuts cost the latest candidate before anything was lifted.</summary>
    public double LatestCutErrorCost { get; private set; }

    private IEnumerable<RampWaiver> Waivers => day.Timelines.Units.SelectMany(unit => unit.Waivers);

    /// <summary>The relaxation of the whole day under every cut known. It must come before any dispatch.</summary>
    public Solution Relax(CancellationToken cancellation) => Relax(start: null, cancellation);

    /// <summary>The same from a basis of an earlier copy of the model, if there is one.</summary>
    public Solution Relax(Basis? start, CancellationToken cancellation)
    {
        if (start is not null)
        {
            relaxation.StartFrom(start);
        }
        else if (day.RowCount >= LeastRowsForBlocks && day.Problem is { Simulator: not null, TiesResources: false })
        {
            relaxation.StartFromBlocks(day.CouplingRows, day.Problem.Threads, cancellation);
        }

        return RelaxAgain(cancellation);
    }

    /// <summary>The same from where the last solve ended, after further cuts.</summary>
    public Solution RelaxAgain(CancellationToken cancellation)
    {
        var relaxed = live.Solve(cancellation);
        return relaxed.HasValues ? relaxed with { Bound = relaxed.Objective - (CutValidation.BoundFactor * CutErrorCost(relaxed)) } : relaxed;
    }

    /// <summary>A smaller relaxation, in which these decisions are fixed for good. It starts from a basis of this one.</summary>
    public DayRelaxation Core(IEnumerable<(Variable Decision, double Value)> fixings, Basis? start) =>
        new(day, new CoreRelaxation(day.Model, fixings, day.Problem.Solver, start));

    public Basis? SaveBasis() => relaxation.SaveBasis();

    public void StartFrom(Basis? basis)
    {
        if (basis is not null)
        {
            relaxation.StartFrom(basis);
        }
    }

    /// <summary>For a dive: the relaxation with these further decisions fixed, or freed again where the value is null.</summary>
    public Solution Solve(IEnumerable<(Variable Decision, double? Value)> changes, double cutoff, CancellationToken cancellation)
    {
        Restrict(changes);
        return live.SolveBelow(cutoff, cancellation);
    }

    /// <summary>Fixes these decisions for the solves to come, or frees them where the value is null.</summary>
    public void Restrict(IEnumerable<(Variable Decision, double? Value)> changes)
    {
        foreach (var (decision, value) in changes)
        {
            relaxation.SetBounds(decision, value ?? day.Model[decision].Lower, value ?? day.Model[decision].Upper);
        }
    }

    /// <summary>The cheapest secure dispatch with a candidate's integers; null if there is none.</summary>
    public Solution? Secure(Solution candidate, CancellationToken cancellation)
    {
        var secure = Dispatch(Waivers.Any() ? WithWaivers(candidate) : candidate, cancellation);

        // A unit that has come down in time for its derating need not have, which only its dispatch shows.
        var forgoesWaiver = secure is not null && Waivers.Any(waiver => secure[waiver.IsForced] < 0.5 && waiver.AppliesIn(secure));
        return forgoesWaiver && Dispatch(WithWaivers(secure!), cancellation) is { } waived && waived.Objective < secure!.Objective ? waived : secure;
    }

    /// <summary>What cuts that are too strict add to the cost of a relaxation or a dispatch.</summary>
    public double CutErrorCost(Solution solution) => new CutValidation(day.Periods, solution).ErrorCost;

    public void Dispose() => relaxation.Dispose();

    private Solution? Dispatch(Solution candidate, CancellationToken cancellation)
    {
        if (CoreStart is not null)
        {
            using var core = Core(day.Decisions.Select(decision => (decision, Math.Round(candidate[decision]))), CoreStart);
            return core.Dispatch(candidate, cancellation);
        }

        Array.ForEach(day.Decisions, variable => relaxation.SetBounds(variable, Math.Round(candidate[variable]), Math.Round(candidate[variable])));
        foreach (var flow in day.Periods.SelectMany(period => period.Link.TwoWayMw).SelectMany(netMw => netMw.Terms.ToArray()))
        {
            relaxation.SetCost(flow.Variable, day.Model[flow.Variable].Cost + CyclingTieBreakPerMw);
        }

        var marginMw = day.Problem.RoundingMarginMw;
        return Secure(marginMw, marginMw / 2, cancellation) ?? (day.Problem.Simulator is null ? null : Secure(0, ExactToleranceMw, cancellation));
    }

    private Solution WithWaivers(Solution candidate)
    {
        double[] values = [.. candidate.Values];
        foreach (var waiver in Waivers)
        {
            values[waiver.IsForced.Index] = waiver.AppliesIn(candidate) ? 1 : 0;
        }

        return candidate with { Values = values };
    }

    private Solution? Secure(double keptMw, double toleranceMw, CancellationToken cancellation)
    {
        relaxation.SetBounds(day.MarginMw, keptMw, keptMw);
        var secure = CutUntilSecure(toleranceMw, cancellation);
        LatestCutErrorCost = 0;
        for (var round = 0; round < MostLifts && secure is not null; round++)
        {
            var validation = new CutValidation(day.Periods, secure);
            LatestCutErrorCost = round == 0 ? validation.ErrorCost : LatestCutErrorCost;
            if (validation.ErrorCost <= NegligibleShare * Math.Abs(secure.Objective))
            {
                break;
            }

            validation.Lift();
            secure = CutUntilSecure(toleranceMw, cancellation) is { } cheaper && cheaper.Objective < secure.Objective ? cheaper : secure;
        }

        return secure;
    }

    private Solution? CutUntilSecure(double toleranceMw, CancellationToken cancellation)
    {
        for (var round = 0; round < MostRounds; round++)
        {
            var solution = live.Solve(cancellation);
            if (!solution.HasValues)
            {
                return null;
            }

            // The short cuts of a search find most failures, so the full check of every trip runs only once they cut off nothing.
            var separation = Separation.Sum(day.Periods.Select(period => period.SeparateLargeTrips(solution, toleranceMw)));
            if (!separation.IsCutOff)
            {
                separation = Separation.Sum(day.Periods.Select(period => period.SeparateExactly(solution, toleranceMw)));
            }

            FailuresBeforeRepair ??= separation.Failures;
            if (!separation.IsCutOff)
            {
                return separation.Failures == 0 ? solution : null;
            }
        }

        return null;
    }
}
