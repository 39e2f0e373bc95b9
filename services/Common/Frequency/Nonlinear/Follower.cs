using Headroom.V1;

namespace Headroom.Grid.Frequency.Nonlinear;

/// <summary>A service whose order is in proportion to the deviation, and which follows it after a delay and at a limited rate.</summary>
/// <param name="Responder">Its place in a state's lists.</param>
/// <param name="Service">Its terms.</param>
/// <param name="Side">As a trigger's.</param>
/// <param name="HeldMw">All that it can give.</param>
internal readonly record struct Follower(int Responder, ResponseService Service, double Side, double HeldMw = 0)
{
    /// <summary>Its mean slope, for the choice of a time step.</summary>
    public double MwPerHz => HeldMw / (Service.FullDeviationHz - Service.DeadbandHz);

    public double OrderShare(double deviationHz) => Service.OrderShare(Side * deviationHz);

    /// <summary>What it gives towards a deviation that is positive.</summary>
    public double GivenMw(double share) => Side * HeldMw * share;

    /// <summary>Follows its order over one step, in which the deviation that it sees runs straight.</summary>
    /// <returns>Its share at the end, and on average.</returns>
    public (double End, double Mean) Step(double share, double startHz, double endHz, double stepS)
    {
        // The order is straight between its corners. Taking a corner as part of a longer line would let a slow service set off early.
        ReadOnlySpan<double> cornersHz = [Service.DeadbandHz, Service.HasKneeDeviationHz ? Service.KneeDeviationHz : Service.DeadbandHz, Service.FullDeviationHz];
        var (doneShare, mean, isGrowing) = (0.0, 0.0, Side * endHz > Side * startHz);
        for (var corner = 0; corner <= cornersHz.Length; corner++)
        {
            var stepShare = corner == cornersHz.Length ? 1 : ((Side * cornersHz[isGrowing ? corner : cornersHz.Length - 1 - corner]) - startHz) / (endHz - startHz);
            if (stepShare > doneShare && stepShare <= 1)
            {
                var next = Moved(share, OrderShare(double.Lerp(startHz, endHz, stepShare)), (stepShare - doneShare) * stepS);
                mean += (stepShare - doneShare) * (share + next) / 2;
                (share, doneShare) = (next, stepShare);
            }
        }

        return (share, mean);
    }

    /// <summary>Where its share stands after a time, on its way to an order.</summary>
    public double Moved(double share, double orderShare, double seconds) =>
        share + Math.Clamp(orderShare - share, -seconds / Service.DeliveryS, seconds / Service.DeliveryS);
}
