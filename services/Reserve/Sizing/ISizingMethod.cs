namespace Headroom.Reserve;

internal interface ISizingMethod
{
    /// <returns>A requirement for each of the day's periods.</returns>
    Requirement[] Size(Direction direction, CancellationToken cancellation);
}
