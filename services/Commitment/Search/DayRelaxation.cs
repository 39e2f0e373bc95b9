using Headroom.Commitment.Frequency;
using Headroom.Commitment.Periods;
using Headroom.Solver;

namespace Headroom.Commitment.Search;

/// <summary>The day's live LP. It gives the first bound, and turns a commitment into a dispatch that survives every trip.</summary>
internal sealed class DayRelaxation(DayModel day) : IDisposable
{
    // Tangents converge in a handful of rounds; this only ends a cycle caused by the LP's own tolerances.
    private const int MostRounds = 200;
    private const int MostLifts = 2;
    private const double NegligibleShare = 1e-4;
    private const double ExactToleranceMw = 1e-5;

    private readonly IRelaxation relaxation = day.Problem.Solver.Relax(day.Model);

    // Room for rounding to the files' decimals, and for the tangents, which near the limit from outside.
    private readonly double marginMw = 0.004 + (2e-5 * day.Problem.Contingencies.Select(trip => trip.MostLossMw).DefaultIfEmpty().Max());

    /// <summary>The trips that failed simulation in the first schedule that met every limit known before it.</summary>
    public int? FailuresBeforeRepair { get; private set; }

    /// <summary>What caution cost the latest candidate before anything was lifted.</summary>
    public double LatestCutErrorCost { get; private set; }

    /// <summary>The relaxation of the whole day under every limit known. It must come before any dispatch.</summary>
    public Solution Relax(CancellationToken cancellation)
    {
        var relaxed = SolveWithinKnownLimits(cancellation);
        return relaxed.HasValues ? relaxed with { Bound = relaxed.Objective - (CutValidation.BoundFactor * CutErrorCost(relaxed)) } : relaxed;
    }

    /// <summary>The cheapest secure dispatch with a candidate's integers; null if there is none.</summary>
    public Solution? Secure(Solution candidate, CancellationToken cancellation)
    {
        Array.ForEach(day.Decisions, variable => relaxation.SetBounds(variable, Math.Round(candidate[variable]), Math.Round(candidate[variable])));
        return Secure(marginMw, marginMw / 2, cancellation) ?? (day.Problem.Simulator is null ? null : Secure(0, ExactToleranceMw, cancellation));
    }

    /// <summary>What tangents that lie below the simulator add to the cost of a relaxation or a dispatch.</summary>
    public double CutErrorCost(Solution solution) => Validations(solution).Sum(validation => validation.Cost);

    public void Dispose() => relaxation.Dispose();

    private CutValidation[] Validations(Solution solution) => Array.ConvertAll(day.Periods, period => new CutValidation(period, solution));

    private Solution? Secure(double keptMw, double toleranceMw, CancellationToken cancellation)
    {
        relaxation.SetBounds(day.MarginMw, keptMw, keptMw);
        var secure = Repair(toleranceMw, cancellation);
        LatestCutErrorCost = 0;
        for (var round = 0; round < MostLifts && secure is not null; round++)
        {
            var validations = Validations(secure);
            var cutErrorCost = validations.Sum(validation => validation.Cost);
            LatestCutErrorCost = round == 0 ? cutErrorCost : LatestCutErrorCost;
            if (cutErrorCost <= NegligibleShare * Math.Abs(secure.Objective))
            {
                break;
            }

            Array.ForEach(validations, validation => validation.Lift());
            secure = Repair(toleranceMw, cancellation) is { } cheaper && cheaper.Objective < secure.Objective ? cheaper : secure;
        }

        return secure;
    }

    private Solution? Repair(double toleranceMw, CancellationToken cancellation)
    {
        for (var round = 0; round < MostRounds; round++)
        {
            var solution = SolveWithinKnownLimits(cancellation);
            if (!solution.HasValues)
            {
                return null;
            }

            var outcomes = Array.ConvertAll(day.Periods, period => NadirSeparation.Add(period, solution, toleranceMw));
            var failures = outcomes.Sum(outcome => outcome.Failed);
            FailuresBeforeRepair ??= failures;
            if (!Array.Exists(outcomes, outcome => outcome.Cut))
            {
                return failures == 0 ? solution : null;
            }
        }

        return null;
    }

    private Solution SolveWithinKnownLimits(CancellationToken cancellation)
    {
        day.Refresh(incumbent: null);
        while (true)
        {
            var solution = relaxation.Solve(cancellation);
            if (!solution.HasValues || !day.SeparateKnown(solution))
            {
                return solution;
            }
        }
    }
}
