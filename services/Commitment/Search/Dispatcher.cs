using Headroom.Commitment.Periods;
using Headroom.Solver;

namespace Headroom.Commitment.Search;

/// <summary>The day's live LP. It gives the first bound, and turns a commitment into a dispatch that survives every trip.</summary>
internal sealed class Dispatcher(DayModel day) : IDisposable
{
    // Tangents converge in a handful of rounds; this only ends a cycle caused by the LP's own tolerances.
    private const int MostRounds = 200;
    private const double ExactToleranceMw = 1e-5;

    private readonly IRelaxation relaxation = day.Problem.Solver.Relax(day.Model);

    // Room for rounding to the files' decimals, and for the tangents, which near the limit from outside.
    private readonly double marginMw = 0.004 + (2e-5 * day.Problem.Contingencies.Select(trip => trip.MostLossMw).DefaultIfEmpty().Max());

    /// <summary>The trips that failed simulation in the first schedule that met every limit known before it.</summary>
    public int? FailuresBeforeRepair { get; private set; }

    /// <summary>The relaxation of the whole day under every limit known.</summary>
    public Solution Relax(CancellationToken cancellation)
    {
        Array.ForEach(day.Integers, variable => relaxation.SetBounds(variable, day.Model[variable].Lower, day.Model[variable].Upper));
        relaxation.SetBounds(day.MarginMw, 0, 0);
        return SolveWithinKnownLimits(cancellation);
    }

    /// <summary>The cheapest secure dispatch with these integers; null if there is none.</summary>
    public Solution? Secure(Func<Variable, double> integers, CancellationToken cancellation)
    {
        Array.ForEach(day.Integers, variable => relaxation.SetBounds(variable, Math.Round(integers(variable)), Math.Round(integers(variable))));
        return Repair(marginMw, marginMw / 2, cancellation) ?? (day.Problem.Simulator is null ? null : Repair(0, ExactToleranceMw, cancellation));
    }

    /// <summary>Adds the rows and cuts that a candidate breaks, so that the next search does not offer it again.</summary>
    public void Learn(Solution candidate, CancellationToken cancellation)
    {
        _ = cancellation;
        day.ImposeBroken(candidate);
    }

    public void Dispose() => relaxation.Dispose();

    private Solution? Repair(double keptMw, double toleranceMw, CancellationToken cancellation)
    {
        relaxation.SetBounds(day.MarginMw, keptMw, keptMw);
        for (var round = 0; round < MostRounds; round++)
        {
            var solution = SolveWithinKnownLimits(cancellation);
            if (!solution.HasValues)
            {
                return null;
            }

            var outcomes = Array.ConvertAll(day.Periods, period => NadirCuts.Add(period, solution, toleranceMw));
            var failures = outcomes.Sum(outcome => outcome.Failed);
            FailuresBeforeRepair ??= failures;
            if (failures == 0 || !Array.Exists(outcomes, outcome => outcome.Cut))
            {
                return failures == 0 ? solution : null;
            }
        }

        return null;
    }

    private Solution SolveWithinKnownLimits(CancellationToken cancellation)
    {
        while (true)
        {
            var solution = relaxation.Solve(cancellation);
            if (!solution.HasValues || !day.ImposeBroken(solution))
            {
                return solution;
            }
        }
    }
}
