using Headroom.Grid.Frequency;
using Headroom.V1;

namespace Headroom.Commitment.Problem;

/// <summary>A generator or flexible resource as a source of reserve. Its gain is 0, or between the two here.</summary>
internal sealed record Responder(double MinGain, double MaxGain, double MwPerHzPerGain, double ReserveCostPerMwh)
{
    /// <summary>Generators, then flexible resources.</summary>
    public static Responder[] AllOf(PowerSystem system, DroopMode droop)
    {
        var limits = system.Frequency;
        return
        [
            .. system.Generators.Select(unit => Of(unit.MinGain, unit.MaxGain, limits?.ResponseMwPerHz(unit, 1), unit.ReserveCostPerMwh)),
            .. system.Flexible.Select(resource =>
                Of(resource.MinGain, resource.MaxGain, limits?.ResponseMwPerHz(resource, 1), resource.ReserveCostPerMwh)),
        ];

        Responder Of(double minGain, double maxGain, double? mwPerHz, double cost) =>
            maxGain <= 0 || mwPerHz is not (> 0 and < double.PositiveInfinity) ? new Responder(0, 0, 0, cost)
            : droop == DroopMode.Fixed ? new Responder(1, 1, mwPerHz.Value, cost)
            : new Responder(minGain, maxGain, mwPerHz.Value, cost);
    }
}
