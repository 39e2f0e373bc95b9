using Headroom.V1;

namespace Headroom.Grid.Frequency.Nonlinear;

/// <summary>The slopes of MTDP at one state.</summary>
internal static class TangentPlane
{
    private const double Nudge = 1e-6;
    private const double LeastRoomShare = 0.01;

    /// <param name="fleet">The fleet.</param>
    /// <param name="anchor">A regular state.</param>
    /// <param name="trip">That state's survivors.</param>
    /// <param name="banks">Loaded with the trip's settings.</param>
    /// <param name="tolerated">The state's MTDP.</param>
    public static MtdpPlane At(Fleet fleet, FleetState anchor, Trip trip, Banks banks, ToleratedLoss tolerated)
    {
        var plane = new MtdpPlane { Anchor = anchor, PerResponse = { new double[fleet.Responders] }, PerOutput = { new double[anchor.OutputMw.Count] } };
        if (tolerated.PeakSteps > 0 && new Sensitivity(trip, banks, tolerated) is { IsDefined: true } sensitivity)
        {
            AddSwingSlopes(plane, fleet, trip, sensitivity, tolerated.LossMw);
            AddMachineSlopes(plane, fleet, trip, settings => sensitivity.WorthMw(settings, trip.Step!.Value));
        }
        else
        {
            AddSettledSlopes(plane, fleet, trip);
        }

        plane.InterceptMw = tolerated.LossMw - plane.At(anchor);
        return plane;
    }

    /// <summary>Where the deviation creeps to its limit, MTDP is what everything gives when settled there.</summary>
    private static void AddSettledSlopes(MtdpPlane plane, Fleet fleet, Trip trip)
    {
        var limitHz = fleet.Limits.MaxNadirDeviationHz;
        plane.PerDamping = limitHz;
        foreach (var trigger in fleet.Triggers.Where(trigger => trigger.ThresholdHz <= limitHz && !trip.Rise))
        {
            plane.PerResponse[trigger.Responder] = limitHz;
        }

        AddMachineSlopes(plane, fleet, trip, settings => Array.ConvertAll(settings, setting => trip.Sign * setting.SettledExtraMw(trip.Sign * limitHz)));
    }

    private static void AddSwingSlopes(MtdpPlane plane, Fleet fleet, Trip trip, Sensitivity sensitivity, double lossMw)
    {
        var nudge = Nudge * lossMw / fleet.Limits.MaxNadirDeviationHz;
        plane.PerStoredEnergy = sensitivity.GainMw(trip with { Inertia = trip.Inertia * (1 + Nudge) }) / (Nudge * plane.Anchor.StoredEnergyMws);
        plane.PerDamping = sensitivity.GainMw(trip with { DampingMwPerHz = trip.DampingMwPerHz + nudge }) / nudge;
        foreach (var trigger in trip.Rise ? [] : fleet.Triggers)
        {
            var more = trigger with { ArmedMw = Nudge * lossMw };
            plane.PerResponse[trigger.Responder] = sensitivity.GainMw(trip with { Triggers = [.. trip.Triggers, more] }) / nudge;
        }
    }

    private static void AddMachineSlopes(MtdpPlane plane, Fleet fleet, Trip trip, Func<Setting[], double[]> worthMw)
    {
        Setting[] settings = [.. fleet.Machines.Select((_, machine) => WhereItWouldRespond(fleet.SettingOf(machine, plane.Anchor), trip.Rise))];
        var now = worthMw(settings);
        var withGain = worthMw(Array.ConvertAll(settings, setting => new Setting(setting.Machine, setting.Gain + GainNudge(setting), setting.OutputMw)));

        // Towards more room, since a machine at its limit loses nothing more beyond it.
        var withOutput = plane.PerOutput.Count == 0 ? now
            : worthMw(Array.ConvertAll(settings, setting => setting with { OutputMw = setting.OutputMw + OutputNudgeMw(setting) }));
        foreach (var (i, (machine, responders)) in fleet.Machines.Index())
        {
            foreach (var responder in responders)
            {
                plane.PerResponse[responder] = (withGain[i] - now[i]) / (GainNudge(settings[i]) * machine.MwPerHz);
            }

            if (plane.PerOutput.Count > 0 && !machine.IsLinear && settings[i].Gain > 0)
            {
                var slope = (withOutput[i] - now[i]) / OutputNudgeMw(settings[i]);
                plane.PerOutput[responders[0]] = Math.Abs(slope) < Nudge ? 0 : slope;
            }
        }

        static double GainNudge(Setting setting) => Nudge * Math.Max(setting.Gain, 1);

        double OutputNudgeMw(Setting setting) => -trip.Sign * Nudge * setting.Machine.Characteristic.BaseMw;
    }

    /// <summary>A machine that gives no response now may be off or at its limit, and would be moved if it were to give some.</summary>
    private static Setting WhereItWouldRespond(Setting setting, bool rise)
    {
        var machine = setting.Machine;
        if (setting.Gain > 0 || machine.IsLinear)
        {
            return setting;
        }

        var roomMw = LeastRoomShare * machine.Characteristic.BaseMw;
        var outputMw = setting.OutputMw > 0 ? setting.OutputMw : machine.TypicalMw;
        return setting with { OutputMw = rise ? Math.Max(outputMw, machine.FloorMw + roomMw) : Math.Min(outputMw, machine.CeilingMw - roomMw) };
    }
}
