using Headroom.Grid;
using Headroom.V1;

namespace Headroom.Reserve;

/// <summary>The form in which reserve is bought: in whole steps, constant over blocks of the clock, and above a floor.</summary>
/// <param name="Allowance">The probability with which the need may exceed the reserve, in each direction.</param>
/// <param name="BlockHours">0: each period is a block.</param>
internal sealed record ReserveProduct(Day Day, double Allowance, double StepMw, int BlockHours = 0, ReservePair? Floor = null)
{
    /// <summary>A deficit and a surplus exclude each other, so each direction may use half of what the standard allows.</summary>
    public static ReserveProduct Secondary(ReserveRequest request) =>
        new(request.Day, (1 - request.Standard.Confidence) / 2, request.Standard.StepMw, request.Standard.BlockHours, request.Floor);

    /// <summary>The robust chance constraint: the least step whose worst-case probability, averaged over the block, is allowed.</summary>
    public Requirement[] Size(Direction direction, PeriodRisk[] risks) =>
    [
        .. from block in Blocks(risks)
           let passingMw = LeastStepMw(reserveMw => block.Average(risk => risk.WorstProbability(reserveMw)) <= Allowance)
           from risk in block
           select risk.At(Math.Max(passingMw, FloorMw(direction))),
    ];

    /// <summary>For a method that sizes each period on its own: the greatest requirement of each block, and the floor.</summary>
    public Requirement[] Raise(Direction direction, Requirement[] requirements) =>
    [
        .. from block in Blocks(requirements)
           let mostMw = Math.Max(block.Max(requirement => requirement.Mw), FloorMw(direction))
           from requirement in block
           select requirement with { Mw = mostMw },
    ];

    private double FloorMw(Direction direction)
    {
        var floorMw = direction == Direction.Up ? Floor?.UpMw : Floor?.DownMw;
        return floorMw > 0 ? LeastStepMw(reserveMw => reserveMw >= floorMw - 1e-9) : 0;
    }

    private IEnumerable<IEnumerable<T>> Blocks<T>(T[] byPeriod) =>
        from period in Day.Periods.Index()
        let local = Day.Local(period.Item.Start)
        group byPeriod[period.Index] by (local.Date, BlockHours > 0 ? local.Hour / BlockHours : period.Index);

    /// <summary>More reserve never fails a test that less has passed, so doubling and halving find the first step that passes.</summary>
    private double LeastStepMw(Func<double, bool> passes)
    {
        var (failing, passing) = (-1L, 0L);
        while (!passes(passing * StepMw))
        {
            (failing, passing) = passing < long.MaxValue / 4
                ? (passing, 2 * passing + 1)
                : throw new InputException("case.json", "no reserve meets secondary_reserve; lower its confidence or radius_mw, or raise step_mw");
        }

        while (passing - failing > 1)
        {
            var middle = (failing + passing) / 2;
            (failing, passing) = passes(middle * StepMw) ? (failing, middle) : (middle, passing);
        }

        return Math.Round(passing * StepMw, 9);
    }
}
