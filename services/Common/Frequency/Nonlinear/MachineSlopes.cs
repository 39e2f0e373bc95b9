using Headroom.V1;

namespace Headroom.Grid.Frequency.Nonlinear;

/// <summary>What each machine's gain, operating point, feel of the speed and stops are worth in a tangent.</summary>
/// <param name="fleet">The fleet.</param>
/// <param name="plane">It has its anchor, and gets the slopes for which it has a place.</param>
/// <param name="rise">The direction in which the machines' response matters.</param>
/// <param name="worthMw">What each machine's response is worth, with these settings.</param>
internal sealed class MachineSlopes(Fleet fleet, MtdpPlane plane, bool rise, Func<Setting[], double[]> worthMw)
{
    private const double Nudge = 1e-6;
    private const double LeastRoomShare = 0.01;

    private readonly Setting[] settings = [.. fleet.Machines.Select((_, machine) => WhereItWouldRespond(fleet.SettingOf(machine, plane.Anchor), rise))];

    /// <param name="stopsHz">By responder: the deviations beyond its deadband at which its response may stop. Null where it has no stops.</param>
    public Linearisation Complete(double[][]? stopsHz)
    {
        var now = worthMw(settings);
        AddOutputSlopes();
        var perShare = PerRunningShare(now);
        var sharesMw = ByLane().Sum(lane => perShare.ElementAtOrDefault(lane.Responder) * lane.Setting.Coupling);
        if (stopsHz is null)
        {
            AddGainSlopes(now);
            return new Linearisation(plane, perShare, [], sharesMw);
        }

        var idle = worthMw(Array.ConvertAll(settings, setting => setting with { Gain = 0, StopUpMw = 0, StopDownMw = 0 }));
        return new Linearisation(plane, perShare, PerStopped(stopsHz), sharesMw + now.Sum() - idle.Sum());
    }

    /// <summary>A machine that gives no response now may be off or at its limit, and would be moved if it were to give some.</summary>
    private static Setting WhereItWouldRespond(Setting setting, bool rise)
    {
        var machine = setting.Machine;
        return setting.Gain > 0 || machine.IsLinear
            ? setting
            : WithRoom(setting with { OutputMw = setting.OutputMw > 0 ? setting.OutputMw : machine.TypicalMw }, rise, LeastRoomShare * machine.Characteristic.BaseMw);
    }

    private static Setting WithRoom(Setting setting, bool rise, double roomMw) => setting with
    {
        OutputMw = rise ? Math.Max(setting.OutputMw, setting.Machine.FloorMw + roomMw) : Math.Min(setting.OutputMw, setting.Machine.CeilingMw - roomMw),
    };

    /// <summary>A unit that is partly on, or off, stands for a whole one.</summary>
    private static Setting Whole(Setting setting) =>
        setting.Machine.IsLinear ? setting with { Gain = 1 }
        : setting.Coupling > LeastRoomShare && setting.Gain > 0 ? setting with { Gain = setting.Gain / setting.Coupling, Coupling = 1 }
        : setting with { Gain = 1, Coupling = 1 };

    private IEnumerable<(int Index, int Responder, Setting Setting)> ByLane() => settings.Select((setting, index) => (index, fleet.Machines[index].Responders[0], setting));

    private void AddGainSlopes(double[] now)
    {
        static double GainNudge(Setting setting) => Nudge * Math.Max(setting.Gain, 1);
        var withGain = worthMw(Array.ConvertAll(settings, setting => setting with { Gain = setting.Gain + GainNudge(setting) }));
        foreach (var (i, (machine, responders)) in fleet.Machines.Index())
        {
            foreach (var responder in responders)
            {
                plane.PerResponse[responder] = (withGain[i] - now[i]) / (GainNudge(settings[i]) * machine.MwPerHz);
            }
        }
    }

    private void AddOutputSlopes()
    {
        if (plane.PerOutput.Count == 0 || settings.All(setting => setting.Machine.IsLinear))
        {
            return;
        }

        // Towards more room, since a machine at its limit loses nothing more beyond it.
        double OutputNudgeMw(Setting setting) => (rise ? 1 : -1) * Nudge * setting.Machine.Characteristic.BaseMw;
        var running = Array.ConvertAll(settings, setting => setting with { Coupling = 1 });
        var before = worthMw(running);
        var after = worthMw(Array.ConvertAll(running, setting => setting with { OutputMw = setting.OutputMw + OutputNudgeMw(setting) }));
        foreach (var (i, responder, setting) in ByLane().Where(lane => !lane.Setting.Machine.IsLinear && (lane.Setting.Gain > 0 || lane.Setting.Machine.FeelsSpeed)))
        {
            var slope = (after[i] - before[i]) / OutputNudgeMw(setting);
            plane.PerOutput[responder] = Math.Abs(slope) < Nudge ? 0 : slope;
        }
    }

    private double[] PerRunningShare(double[] now)
    {
        if (!settings.Any(setting => setting.Machine.FeelsSpeed))
        {
            return [];
        }

        var withShare = worthMw(Array.ConvertAll(settings, setting => setting with { Coupling = setting.Coupling + Nudge }));
        var perShare = new double[fleet.Responders];
        foreach (var (i, responder, _) in ByLane().Where(lane => lane.Setting.Machine.FeelsSpeed))
        {
            perShare[responder] = (withShare[i] - now[i]) / Nudge;
        }

        return perShare;
    }

    // Each machine is played back once with its valve held, and once for each stop. A stop is held only where there is room for it.
    private double[][] PerStopped(double[][] stopsHz)
    {
        var trials = new List<Setting>();
        foreach (var (_, responder, setting) in ByLane())
        {
            var whole = Whole(setting) with { StopUpMw = 0, StopDownMw = 0 };
            var stopsMw = stopsHz[responder].Select(stopHz => stopHz * whole.ResponseMwPerHz).Prepend(0);
            trials.AddRange(stopsMw.Select(stopMw => WithRoom(whole, rise, stopMw).WithStop(rise, stopMw)));
        }

        var worths = worthMw([.. trials]);
        var perStopped = Array.ConvertAll(stopsHz, stops => new double[stops.Length]);
        var held = 0;
        foreach (var (_, responder, _) in ByLane())
        {
            for (var stop = 0; stop < stopsHz[responder].Length; stop++)
            {
                perStopped[responder][stop] = (worths[held + 1 + stop] - worths[held]) / trials[held].ResponseMwPerHz;
            }

            held += 1 + stopsHz[responder].Length;
        }

        return perStopped;
    }
}
