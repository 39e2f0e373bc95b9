namespace Headroom.Reserve;

/// <summary>No sizing: the mean reserve that was held in each hour of the clock.</summary>
internal sealed class HistoryMethod(SizingProblem problem, ReserveProduct product) : ISizingMethod
{
    public Requirement[] Size(Direction direction, CancellationToken cancellation) =>
        product.Raise(direction, HourByHour.Solve<Requirement>(
            problem,
            hour => _ => new Requirement(Math.Round(problem.Around(direction, hour).Average(past => past.HeldMw), 3)),
            cancellation));
}
