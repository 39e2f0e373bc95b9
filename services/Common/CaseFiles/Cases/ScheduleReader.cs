using Headroom.Grid.Input;
using Headroom.Grid.Resources;
using Headroom.Grid.Rules;
using Headroom.Grid.Tables;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Cases;

/// <summary>Reads a schedule.csv, ours or anyone's. Whether its figures are allowed is for Verification to say.</summary>
public static class ScheduleReader
{
    private const string AwardsFile = "awards.csv";

    private static readonly TableColumns AwardColumns = new(["time", "product", "resource", "mw"], Optional: [], Textual: ["time", "product", "resource"]);

    private static readonly TableColumns Columns = new(
        Required:
        [
            "time", "resource", "on", "power_mw", "droop_gain", "primary_up_mw", "primary_down_mw",
            "secondary_up_mw", "secondary_down_mw", "operating_up_mw", "operating_down_mw",
        ],
        Optional: ["virtual_inertia_mws"],
        Textual: ["time", "resource"]);

    /// <exception cref="InputException">The file does not have exactly one row for each published period and each resource.</exception>
    /// <remarks>The look-ahead is optional, and is kept only where it is whole. A case with reserve offers needs the awards.csv beside the file too.</remarks>
    public static Schedule Read(string file, PowerSystem system, Day day)
    {
        var findings = new Findings();
        var resources = system.Resources().ToList();
        var ids = resources.ConvertAll(resource => resource.Id);
        string[] optionalIds = system.HasUnservedCostPerMwh ? [ReferenceRules.UnservedRow] : [];
        var rows = new ScheduleRows([.. ids, .. optionalIds], day, findings);
        var setpoints = findings.Attempt(file, () => Setpoints(file, rows));
        findings.ThrowIfAny();
        foreach (var (resource, id) in ids.Index())
        {
            var lacking = Enumerable.Range(0, day.PublishedPeriods)
                .Where(t => setpoints![t][resource] is null)
                .Select(day.LocalStart)
                .ToList();
            if (lacking.Count > 0)
            {
                findings.Problem(file, $"has no row for {Quote(id)} at {List(lacking, 3)}");
            }
        }

        findings.ThrowIfAny();
        if (system.ReserveOffers.Count > 0)
        {
            var awardsFile = Path.Join(Path.GetDirectoryName(file), AwardsFile);
            findings.Attempt(awardsFile, () => AddAwards(awardsFile, rows, system, setpoints!));
            findings.ThrowIfAny();
        }

        var isWhole = Array.TrueForAll(setpoints!, period => period.Take(ids.Count).All(setpoint => setpoint is not null));
        PeriodSchedule Scheduled(Setpoint[] period) => new(resources.Scheduled(period)) { UnservedMw = period.ElementAtOrDefault(ids.Count)?.PowerMw ?? 0 };
        return new Schedule { Periods = { setpoints!.Take(isWhole ? day.Periods.Count : day.PublishedPeriods).Select(Scheduled) } };
    }

    private static Setpoint[][] Setpoints(string file, ScheduleRows rows)
    {
        var setpoints = rows.Day.Periods.Select(_ => new Setpoint[rows.Ids.Count]).ToArray();
        rows.Read(file, Columns, (record, resource, period) =>
        {
            var isFree = setpoints[period][resource] is null;
            setpoints[period][resource] ??= Setpoint(record);
            return isFree;
        });
        return setpoints;
    }

    private static Setpoint[][] AddAwards(string file, ScheduleRows rows, PowerSystem system, Setpoint[][] setpoints)
    {
        if (!File.Exists(file))
        {
            throw new InputException(file, "the file is missing; it must stand beside the schedule, since the case has reserve offers");
        }

        var products = system.Reserves.Select(product => product.Id).ToHashSet();
        rows.Read(file, AwardColumns, (record, resource, period) =>
        {
            var product = ScheduleRows.Unguarded(record.Text("product"), products.Contains);
            if (!products.Contains(product))
            {
                record.Problem("product", $"{Quote(product)} is not in the case{Names.Suggestion(product, products)}");
            }

            return setpoints[period][resource]?.AwardsMw.TryAdd(product, record.Number("mw")) != false;
        });
        return setpoints;
    }

    private static Setpoint Setpoint(Record record)
    {
        var on = record.Flag("on");
        if (on is null)
        {
            record.Problem("on", "needs a value");
        }

        double ZeroIfBlank(string column) => record.IsBlank(column) ? 0 : record.Number(column);
        return new Setpoint
        {
            On = on ?? false,
            PowerMw = record.Number("power_mw"),
            DroopGain = ZeroIfBlank("droop_gain"),
            PrimaryUpMw = ZeroIfBlank("primary_up_mw"),
            PrimaryDownMw = ZeroIfBlank("primary_down_mw"),
            SecondaryUpMw = ZeroIfBlank("secondary_up_mw"),
            SecondaryDownMw = ZeroIfBlank("secondary_down_mw"),
            OperatingUpMw = ZeroIfBlank("operating_up_mw"),
            OperatingDownMw = ZeroIfBlank("operating_down_mw"),
            VirtualInertiaMws = record.OptionalNumber("virtual_inertia_mws") ?? 0,
        };
    }
}
