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

    /// <summary>Where its share stands after a time, on its way to an order.</summary>
    public double Moved(double share, double orderShare, double seconds) =>
        share + Math.Clamp(orderShare - share, -seconds / Service.DeliveryS, seconds / Service.DeliveryS);
}
