using Headroom.Commitment.Problem;
using Headroom.Solver;

namespace Headroom.Commitment.Periods;

/// <summary>In one direction, the secondary and the operating reserve each sum to their requirement (36)-(37). Lists go by responder.</summary>
internal sealed class Reserves
{
    private readonly PeriodContext context;

    public Reserves(PeriodContext context, Direction direction, Variable[] on)
    {
        this.context = context;
        var (problem, suffix) = (context.Problem, direction == Direction.Up ? "up" : "down");
        var (secondaryMw, operatingMw) = (problem.SecondaryMw(context.Index, direction), problem.OperatingMw(context.Index, direction));
        if (problem.System is { HasSecondaryDeliveryMinutes: false, ReserveUsesRamp: false } && !context.Slacks.Elastic && secondaryMw > 0)
        {
            // The two products cost the same and share the same room, so one variable holds both.
            var (both, row) = Product(secondaryMw + operatingMw, 0);
            SecondaryMw = Share(both, secondaryMw / (secondaryMw + operatingMw));
            OperatingMw = Share(both, operatingMw / (secondaryMw + operatingMw));
            SecondaryRow = row;
            OperatingRow = operatingMw > 0 ? row : null;
            return;
        }

        (var secondary, SecondaryRow) = Product(secondaryMw, context.Slacks.Allow($"secondary_{suffix}", context.Index, Slacks.SecondaryWeight));
        (var operating, OperatingRow) = Product(operatingMw, context.Slacks.Allow($"operating_{suffix}", context.Index, Slacks.OperatingWeight));
        (SecondaryMw, OperatingMw) = (Share(secondary, 1), Share(operating, 1));
        UsingRamp = problem.System.ReserveUsesRamp && direction == Direction.Up ? [.. operating.Take(on.Length)] : [];
        foreach (var unit in problem.System.HasSecondaryDeliveryMinutes && secondaryMw > 0 ? problem.Units : [])
        {
            var mwPerMin = direction == Direction.Up ? unit.Generator.RampMwPerMin : unit.RampDownMwPerMin;
            context.Model.Require(secondary[unit.Index] <= mwPerMin * problem.System.SecondaryDeliveryMinutes * on[unit.Index]);
        }
    }

    public Linear[] SecondaryMw { get; }

    public Linear[] OperatingMw { get; }

    /// <summary>Each generator's reserve that counts against its ramp; empty where none does.</summary>
    public Variable[] UsingRamp { get; } = [];

    /// <summary>Null where nothing is required.</summary>
    public Row? SecondaryRow { get; }

    public Row? OperatingRow { get; }

    private (Variable[] Held, Row? Row) Product(double requiredMw, Linear shortMw)
    {
        if (requiredMw <= 0)
        {
            return ([], null);
        }

        Variable[] held = [.. context.Problem.Responders.Select(responder =>
            context.Model.Continuous(0, responder.HoldsReserve ? double.PositiveInfinity : 0, context.Cost(responder.ReserveCostPerMwh)))];
        return (held, context.Model.Require(Linear.Sum(held) + shortMw >= requiredMw));
    }

    private Linear[] Share(Variable[] held, double share) =>
        held.Length == 0 ? new Linear[context.Problem.Responders.Length] : [.. held.Select(variable => share * variable)];
}
