using System.Globalization;
using Google.Protobuf.WellKnownTypes;
using Headroom.Grid.Cases;
using Headroom.Grid.Input;
using Headroom.Grid.Rules;
using Headroom.V1;

namespace Headroom.Grid.Pypsa;

/// <summary>A PyPSA network's tables, and the instance that is being built from them. Each snapshot is one period.</summary>
internal sealed class PypsaModel
{
    private const int MostSnapshots = 10_000;

    private readonly Dictionary<string, PypsaTable> tables;
    private readonly Dictionary<string, int> numberOfBus = [];
    private readonly HashSet<string> ids = [];

    /// <param name="isWeighted">False for a case, in which each snapshot counts for its own length.</param>
    public PypsaModel(Dictionary<string, PypsaTable> tables, bool isWeighted, Findings findings)
    {
        (this.tables, Findings) = (tables, findings);
        var snapshots = tables.GetValueOrDefault("snapshots") ?? new PypsaTable("snapshots", ["now"]);
        if (snapshots.Names.Count is 0 or > MostSnapshots)
        {
            throw new InputException(snapshots.File, $"must have from 1 to {Wording.Count(MostSnapshots, "snapshot")}");
        }

        var rows = snapshots.Components(snapshots: 1, findings).ToList();
        if (rows.Select(row => row.Text("period")).Distinct().Skip(1).Any() || snapshots.Statics.ContainsKey("timestep"))
        {
            throw new InputException(snapshots.File, "has investment periods, which are not modelled");
        }

        double[] Weights(string attribute) => [.. rows.Select(row => row.Number(attribute, row.Number("weightings", 1)))];
        (ObjectiveWeights, StoreWeights, GeneratorWeights) = (Weights("objective"), Weights("stores"), Weights("generators"));
        Day = DayOf(rows.ConvertAll(row => row.Text("snapshot", row.Name)), snapshots.File);
        double[][] weights = [ObjectiveWeights, StoreWeights, GeneratorWeights];
        if (weights.SelectMany(ofKind => ofKind).Any(weight => Math.Abs(weight - PeriodHours) > 1e-6))
        {
            var outcome = isWeighted ? "The cost follows them, but totals in MWh go by the spacing" : "A case goes by the spacing alone";
            findings.Warn(snapshots.File, $"the weightings differ from the snapshots' spacing. {outcome}");
        }

        Array.ForEach(isWeighted ? [] : weights, ofKind => Array.Fill(ofKind, PeriodHours));
        foreach (var bus in All("buses"))
        {
            numberOfBus[bus.Name] = numberOfBus.Count + 1;
        }
    }

    public Findings Findings { get; }

    public PowerSystem System { get; } = new();

    public Day Day { get; }

    public double PeriodHours => Day.PeriodMinutes / 60.0;

    public double[] ObjectiveWeights { get; }

    public double[] StoreWeights { get; }

    public double[] GeneratorWeights { get; }

    /// <summary>A name as a rule must write it.</summary>
    public static string Quoted(string name) => $"'{name.Replace("'", "''", StringComparison.Ordinal)}'";

    public List<PypsaComponent> All(string list)
    {
        var all = tables.GetValueOrDefault(list)?.Components(ObjectiveWeights.Length, Findings).ToList() ?? [];
        var seen = new HashSet<string>();
        all.FindAll(component => !seen.Add(component.Name)).ForEach(twice => twice.Problem("name", "is given twice"));
        return all;
    }

    public List<PypsaComponent> Active(string list) => All(list).FindAll(component => component.Flag("active", absent: true));

    public int BusOf(PypsaComponent component, string attribute = "bus")
    {
        if (!numberOfBus.TryGetValue(component.Text(attribute), out var number))
        {
            component.Problem(attribute, $"is at {Wording.Quote(component.Text(attribute))}, which is not among the buses");
        }

        return number;
    }

    /// <summary>PyPSA lets components of different kinds share a name. The later ones then get their kind added.</summary>
    public string NewId(string name, string kind) => ids.Add(LookAlikes.Look(name)) ? name : NewId($"{name} ({kind})", kind);

    /// <summary>An attribute that the objective weighs, as a cost for each hour of each period.</summary>
    public double[] PerHour(PypsaComponent component, string attribute) => [.. component.Series(attribute, 0).Zip(ObjectiveWeights, (cost, weight) => cost * weight / PeriodHours)];

    /// <summary>Gives every period an input for a rule.</summary>
    /// <returns>Its name.</returns>
    public string Input(string name, IEnumerable<double> values)
    {
        Day.SetFigure(name, values);
        return name;
    }

    private Day DayOf(List<string> labels, string file)
    {
        var times = labels.ConvertAll(label => DateTimeOffset.TryParse(label, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time) ? time.ToUnixTimeSeconds() : -1);
        var stepS = times.Count > 1 ? times[1] - times[0] : 3600;
        var isEven = times[0] is >= 0 and < 1L << 32 && stepS is > 0 and <= 86400 && stepS % 60 == 0 && times.Index().All(time => time.Item == times[0] + (time.Index * stepS));
        var day = InstanceParts.Day(isEven ? (int)stepS / 60 : 60, labels.Count);
        day.Periods.Add(times.Select((unixS, t) => new Period { Start = isEven ? new Timestamp { Seconds = unixS } : InstanceParts.Start(day, t) }));
        day.Date = day.Periods[0].Start.ToDateTime().ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
        if (!isEven && labels.Count > 1)
        {
            Findings.Warn(file, $"the snapshots are not evenly spaced times, so the results show them as hours from {day.Date}");
        }

        return day;
    }
}
