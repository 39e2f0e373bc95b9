using System.Numerics;
using Headroom.V1;

namespace Headroom.Grid.Frequency;

/// <summary>
/// How a resource's answer lags the deviation: 1/(1+s·governor) · 1/(1+s·turbine) · (1+s·hp·reheat)/(1+s·reheat).
/// A converter is a governor alone.
/// </summary>
public readonly record struct ResponseDynamics(double GovernorS, double TurbineS, double ReheatS, double HpFraction)
{
    /// <summary>One for each responder. A generator with a governor model does not follow its own, and a service only roughly.</summary>
    public static IReadOnlyList<ResponseDynamics> Of(PowerSystem system) =>
    [
        .. system.Generators.Select(unit =>
            new ResponseDynamics(unit.GovernorS, unit.TurbineS, unit.ReheatS, unit.ReheatS > 0 ? unit.HpFraction : 1)),
        .. system.Flexible.Select(resource => new ResponseDynamics(resource.ConverterS, 0, 0, 1)),
        .. system.RespondingPlants().Select(plant => new ResponseDynamics(plant.ConverterS, 0, 0, 1)),
        .. system.Services.Select(service => new ResponseDynamics(service.DelayS + (service.DeliveryS / 2), 0, 0, 1)),
    ];

    internal Complex GainAt(double radiansPerS) =>
        new Complex(1, radiansPerS * HpFraction * ReheatS) / new Complex(1, radiansPerS * ReheatS)
        / new Complex(1, radiansPerS * GovernorS) / new Complex(1, radiansPerS * TurbineS);
}
