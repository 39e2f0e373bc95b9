using Headroom.V1;

namespace Headroom.Verification;

/// <summary>A resource of any kind, as the checks of the whole system see it.</summary>
/// <param name="Id">Its name.</param>
/// <param name="Bus">Null for a service, which is spread over the system as the load is.</param>
internal sealed record Resource(string Id, int? Bus)
{
    /// <summary>The schedule must survive its loss.</summary>
    public required bool IsContingency { get; init; }

    /// <summary>A branch that cuts it off is then a contingency.</summary>
    public required bool CanGenerate { get; init; }

    public required double ReserveCostPerMwh { get; init; }

    /// <summary>The column that holds that price.</summary>
    public string ReserveCostColumn { get; init; } = "reserve_cost_per_mwh";

    /// <summary>For a link between two buses of a network, whose setpoint is its flow.</summary>
    public (int FromBus, int ToBus, double LossShare)? Ends { get; init; }

    /// <summary>In place of that loss: the multiple of its flow, of either sign, that the second end receives.</summary>
    public double? Efficiency { get; init; }

    /// <summary>False for a link between two buses.</summary>
    public bool InjectsItsPower { get; init; } = true;

    /// <summary>When the network splits, the side with more of this capacity counts as the main system.</summary>
    public double SynchronousCapacityMw { get; init; }

    /// <summary>Its own damping while it runs.</summary>
    public double DampingMwPerHz { get; init; }

    public IEnumerable<(int? Bus, double Mw)> Injections(Setpoint setpoint) => (Ends, setpoint.PowerMw) switch
    {
        ({ } ends, var mw) when Efficiency is { } share => [(ends.FromBus, -mw), (ends.ToBus, share * mw)],
        (null, var mw) => InjectsItsPower ? [(Bus, mw)] : [],
        (var (from, to, lossShare), > 0 and var mw) => [(from, -mw), (to, (1 - lossShare) * mw)],
        (var (from, to, lossShare), var mw) => [(to, mw), (from, -(1 - lossShare) * mw)],
    };
}
