using System.Globalization;
using Headroom.Grid.Frequency;
using Headroom.Grid.Frequency.Nonlinear;
using Headroom.Grid.Psse;
using Headroom.TestSupport;
using Headroom.V1;

namespace Headroom.Benchmarks.Dynamics;

/// <summary>Sets the simulator against the traces of other simulators in the shared data. The tests use it too.</summary>
internal static class PublishedTraces
{
    /// <summary>The nadir of a separate one-frequency model for each trace, as the data's README gives it.</summary>
    public static (string Trace, string Simulator, double OneFrequencyHz)[] All { get; } =
    [
        ("fourbus-102_SW", "PSS/E", 0.7485), ("ieee14-2_1", "ANDES", 0.4861), ("ieee14-6_1", "ANDES", 0.4097), ("nordic44-3359_1", "ANDES", 0.1378),
        ("wecc179-102_1", "ANDES", 0.0543), ("wecc240-2438_WG", "ANDES", 0.0603), ("wecc240-3234_NG", "ANDES", 0.0277),
    ];

    public static Snapshot SnapshotOf(string system)
    {
        var files = Directory.GetFiles(Needs.SharedData($"data/psse/{system}"));
        return Snapshot.Read(files.Single(RawFile.IsNamed), files.Single(file => file.EndsWith(".dyr", StringComparison.Ordinal)));
    }

    public static (double LossMw, double OursHz, double TheirsHz) Nadirs(string trace)
    {
        var snapshot = SnapshotOf(trace.Split('-')[0]);
        var (survivors, lossMw) = snapshot.Trip(trace.Split('-')[1]);
        var theirsHz = snapshot.System.Frequency.NominalHz - Column(trace, "coi_hz").Min();
        return (lossMw, new FrequencySimulator(snapshot.System).NadirDeviationsHz([survivors], [lossMw])[0], theirsHz);
    }

    /// <summary>Our nadir over PSS/E's, when the survivors must give the power that PSS/E recorded.</summary>
    public static double FourbusWithRecordedPower()
    {
        const string Trace = "fourbus-102_SW";
        var snapshot = SnapshotOf("fourbus");
        var (survivors, _) = snapshot.Trip("102_SW");
        var (timesS, nominalHz) = (Column(Trace, "time_s"), snapshot.System.Frequency.NominalHz);
        var powerMw = Column(Trace, "survivors_extra_electrical_mw");

        // PSS/E balances torques, so that its recorded power comes with a damping of the whole generation.
        survivors.DampingMwPerHz += snapshot.OutputsMw.Sum() / nominalHz;
        var curve = new FrequencySimulator(snapshot.System).Curve(survivors, timeS => Between(timesS, powerMw, timeS), timesS[^1]);
        return curve.Max(sample => sample.DeviationHz) / (nominalHz - Column(Trace, "coi_hz").Min());
    }

    /// <summary>The worst error in mechanical power, as a share of its swing, when HYGOV is fed the speed that OpenIPSL recorded.</summary>
    public static double HygovPlaybackError()
    {
        const string Trace = "hygov-playback";
        var (timesS, speeds, powers) = (Column(Trace, "time"), Column(Trace, "gENSAL.w"), Column(Trace, "hYGOV.PMECH"));
        var governor = new Governor { Model = "HYGOV" };
        governor.Constants.Add(new Dictionary<string, double>
        {
            ["R"] = 0.05,
            ["Rtemp"] = 0.3,
            ["Tr"] = 5,
            ["Tf"] = 0.05,
            ["Tg"] = 0.5,
            ["VELM"] = 0.02,
            ["GMAX"] = 0.415,
            ["GMIN"] = 0,
            ["Tw"] = 1.25,
            ["At"] = 1.2,
            ["Dturb"] = 0.2,
            ["qNL"] = 0.08,
        });

        // With a rating and a nominal frequency of 1, MW and Hz are per unit.
        var (unit, limits) = (new Generator { MaxMw = 1, Governor = governor }, new FrequencyLimits { NominalHz = 1 });
        var (machine, step) = (new Machine(unit, limits), new TimeStep(Level: 3));
        var bank = machine.Model.CreateBank(1);
        bank.Load([new Setting(machine, Gain: 1, powers[0])], step);
        var worst = 0.0;
        for (var timeS = step.Seconds / 2; timeS < timesS[^1]; timeS += step.Seconds)
        {
            var fall = -Between(timesS, speeds, timeS);
            var power = powers[0] + bank.Step(fall, 0).Sum() + (limits.DampingMwPerHz(unit) * fall);
            worst = Math.Max(worst, Math.Abs(power - Between(timesS, powers, timeS)));
        }

        return worst / (powers.Max() - powers.Min());
    }

    private static double[] Column(string trace, string name)
    {
        var rows = File.ReadAllLines(Needs.SharedData($"data/psse/traces/{trace}.csv")).Select(line => line.Replace("\"", "").Split(',')).ToList();
        var column = Array.IndexOf(rows[0], name);
        return [.. rows.Skip(1).Select(cells => double.Parse(cells[column], CultureInfo.InvariantCulture))];
    }

    private static double Between(double[] timesS, double[] values, double timeS)
    {
        var next = Array.FindIndex(timesS, time => time > timeS);
        return next < 0 ? values[^1] : double.Lerp(values[next - 1], values[next], (timeS - timesS[next - 1]) / (timesS[next] - timesS[next - 1]));
    }
}
