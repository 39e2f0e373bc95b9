using Headroom.Commitment.Modelling;
using Headroom.V1;

namespace Headroom.Commitment.Resources;

/// <summary>A resource as a source of inertia, primary response and reserve. Its gain is 0, or between the two here.</summary>
internal sealed record Responder(double MinGain, double MaxGain, double MwPerHzPerGain, double ReserveCostPerMwh)
{
    /// <summary>Of a machine that is on, or of all the virtual inertia that a converter offers.</summary>
    public double StoredEnergyMws { get; init; }

    public double DampingMwPerHz { get; init; }

    /// <summary>A water turbine's further damping, for each MW of its output.</summary>
    public double DampingPerHz { get; init; }

    public double DeadbandHz { get; init; }

    /// <summary>Of primary reserve, in each direction.</summary>
    public double MostReserveMw { get; init; } = double.PositiveInfinity;

    /// <summary>Empty unless its response saturates.</summary>
    public Stop[] Stops { get; private init; } = [];

    /// <summary>The terms of a service, which has no gain; null for anything else.</summary>
    public ResponseService? Service { get; init; }

    /// <summary>The deviation at which triggered response fires; null for a droop.</summary>
    public double? TriggerHz { get; init; }

    /// <summary>The deviation at which a pump stops; null if it has no such trigger.</summary>
    public double? PumpTriggerHz { get; init; }

    public bool HoldsReserve { get; init; } = true;

    /// <summary>The output of a synchronous machine while it is on; null for a converter.</summary>
    public PowerRange? MachineRange { get; init; }

    /// <summary>A machine gives all its inertia while it is on, and nothing while it is off.</summary>
    public bool IsMachine => MachineRange is not null;

    /// <summary>From the gains that a case states. The response is null on a day without frequency limits.</summary>
    public static Responder Of(double minGain, double maxGain, double? mwPerHzPerGain, double reserveCostPerMwh, DroopMode droop)
    {
        if (maxGain <= 0 || mwPerHzPerGain is not (> 0 and < double.PositiveInfinity))
        {
            return new Responder(0, 0, 0, reserveCostPerMwh);
        }

        return droop == DroopMode.Fixed
            ? new Responder(1, 1, mwPerHzPerGain.Value, reserveCostPerMwh)
            : new Responder(minGain, maxGain, mwPerHzPerGain.Value, reserveCostPerMwh);
    }

    /// <summary>Completes it, given how far its output and reserves can range.</summary>
    public Responder WithStops(double rangeMw, Horizon horizon) => this with { Stops = Resources.Stops.Of(this, rangeMw, horizon) };
}
