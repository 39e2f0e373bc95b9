using Headroom.Grid.Resources;
using Headroom.V1;

namespace Headroom.Grid.Frequency;

/// <summary>What holds the frequency in one period of a schedule, once some resources or some load are lost.</summary>
internal sealed class SurvivingFleet
{
    private readonly FrequencyLimits limits;
    private readonly bool hasGovernorModels;
    private readonly bool hasShedding;
    private readonly bool hasPumpTriggers;
    private readonly List<Member> members = [];

    public SurvivingFleet(PowerSystem system, PeriodSchedule period)
    {
        limits = system.Frequency;
        hasGovernorModels = system.Generators.Any(unit => unit.Governor is not null);
        hasShedding = system.Shedding.Count > 0;
        hasPumpTriggers = system.Generators.Any(unit => unit.HasPumpTrigger());
        foreach (var (unit, setpoint) in system.Generators.Zip(period.Generators))
        {
            members.Add(!setpoint.On ? default : Responding(setpoint, gain => limits.ResponseMwPerHz(unit, gain)) with
            {
                // While a unit pumps, its turbine counts as at rest at its least output.
                OutputMw = setpoint.PowerMw < 0 ? unit.MinMw : setpoint.PowerMw,
                PumpedMw = Math.Max(-setpoint.PowerMw, 0),
                RunningShare = 1,
                StoredEnergyMws = unit.StoredEnergyMws(),
                DampingMwPerHz = limits.DampingMwPerHz(unit),
            });
        }

        members.AddRange(system.Flexible.Zip(period.Flexible, (resource, setpoint) => Responding(setpoint, gain => limits.ResponseMwPerHz(resource, gain))));
        members.AddRange(system.RespondingPlants().Zip(period.Plants, (plant, setpoint) => Responding(setpoint, gain => limits.ResponseMwPerHz(plant, gain))));
        members.AddRange(system.Services.Zip(period.Services, (service, setpoint) => new Member
        {
            ResponseMwPerHz = limits.ServiceMwPerHz(service.Direction == ServiceDirection.Down ? setpoint.PrimaryDownMw : setpoint.PrimaryUpMw),
            LostWith = service.HasLostWith ? system.ResourceIds().ToList().IndexOf(service.LostWith) : null,
        }));
    }

    /// <summary>The survivors of a trip that Verification has listed.</summary>
    public static FleetState After(PowerSystem system, PeriodSchedule period, double loadMw, TripResult trip)
    {
        var ids = system.ResourceIds();
        var lost = ids.Index().Where(id => trip.LostResources.Count > 0 ? trip.LostResources.Contains(id.Item) : id.Item == trip.Tripped);
        return new SurvivingFleet(system, period).After((loadMw - period.UnservedMw) * (1 - trip.LostLoadShare), [.. lost.Select(id => id.Index)], trip.Direction);
    }

    /// <param name="loadMw">The load that stays connected.</param>
    /// <param name="lost">Counted over generators, flexible resources and plants.</param>
    /// <param name="direction">Which way frequency moves.</param>
    public FleetState After(double loadMw, int[] lost, FrequencyDirection direction)
    {
        var state = new FleetState { DampingMwPerHz = limits.DampingMwPerHz(loadMw), Rise = direction == FrequencyDirection.Rise };
        state.LoadMw = hasShedding ? loadMw : 0;
        var saturates = limits.Saturates();
        for (var index = 0; index < members.Count; index++)
        {
            var isLost = Array.IndexOf(lost, index) >= 0 || (members[index].LostWith is { } host && Array.IndexOf(lost, host) >= 0);
            var member = isLost ? default : members[index];
            state.StoredEnergyMws += member.StoredEnergyMws;
            state.DampingMwPerHz += member.DampingMwPerHz;
            state.ResponseMwPerHz.Add(member.ResponseMwPerHz);
            state.OutputMw.Add(member.OutputMw);
            if (hasGovernorModels)
            {
                state.RunningShare.Add(member.RunningShare);
            }

            if (hasPumpTriggers)
            {
                state.PumpedMw.Add(member.PumpedMw);
            }

            if (saturates)
            {
                state.StopUpMw.Add(member.StopUpMw);
                state.StopDownMw.Add(member.StopDownMw);
            }
        }

        return state;
    }

    // Virtual inertia has the first call on a converter's primary reserve.
    private Member Responding(Setpoint setpoint, Func<double, double> responseMwPerHz) => new()
    {
        StoredEnergyMws = setpoint.VirtualInertiaMws,
        ResponseMwPerHz = setpoint.DroopGain > 0 ? responseMwPerHz(setpoint.DroopGain) : 0,
        OutputMw = setpoint.PowerMw,
        StopUpMw = Math.Max(setpoint.PrimaryUpMw - limits.InertialMw(setpoint.VirtualInertiaMws), 0),
        StopDownMw = Math.Max(setpoint.PrimaryDownMw - limits.InertialMw(setpoint.VirtualInertiaMws), 0),
    };

    private readonly record struct Member(
        double RunningShare, double StoredEnergyMws, double DampingMwPerHz, double ResponseMwPerHz, double OutputMw, double StopUpMw, double StopDownMw,
        double PumpedMw, int? LostWith);
}
