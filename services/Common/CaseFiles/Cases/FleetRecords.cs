using Google.Protobuf;
using Google.Protobuf.Reflection;
using Google.Protobuf.WellKnownTypes;
using Headroom.Grid.Columns;
using Headroom.Grid.Input;
using Headroom.Grid.Resources;
using Headroom.Grid.Rules;
using Headroom.Grid.Tables;
using Headroom.Grid.Times;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Cases;

/// <summary>Turns a row of an equipment table into its message. The rules are applied afterwards.</summary>
internal sealed class FleetRecords(bool hasNetwork, DynamicsReader dynamics)
{
    public static Outage Outage(Record row, RecordTimes times)
    {
        var isOpen = row.IsBlank("end") || RecordTimes.IsNever(row.Text("end"));
        if (!isOpen && TimeText.Parse(row.Text("end")) is { ClockS: null })
        {
            row.Warn("end", "has no time of day, so the outage ends as that day begins");
        }

        // Where the clocks repeat an hour, the outage is given its longer reading.
        return new Outage
        {
            Generator = row.Text("generator"),
            Start = times.Read(row, "start") is { } start ? new Timestamp { Seconds = start.EarlyS } : null,
            End = !isOpen && times.Read(row, "end") is { } end ? new Timestamp { Seconds = end.LateS } : null,
            AvailableMw = row.OptionalNumber("available_mw") ?? 0,
        };
    }

    public static SheddingStage Stage(Record row)
    {
        var stage = new SheddingStage { Id = row.Text("id"), DeviationHz = row.Number("deviation_hz"), DelayS = row.Number("delay_s"), LoadShare = row.Number("load_share") };
        if (row.OptionalNumber("rocof_hz_per_s") is { } rocofHzPerS)
        {
            stage.RocofHzPerS = rocofHzPerS;
        }

        return stage;
    }

    public static CostPoint CostPoint(Record row)
    {
        var point = new CostPoint { Mw = row.Number("mw"), CostPerH = row.Number("cost_per_h") };
        if (row.OptionalNumber("fuel_gj_per_h") is { } gjPerH)
        {
            point.FuelGjPerH = gjPerH;
        }

        return point;
    }

    public IMessage Resource(TableKind kind, Record row)
    {
        var resource = kind.NewMessage();
        foreach (var columns in kind.Columns.GroupBy(column => column.Group))
        {
            string? groupReason = null;
            if (columns.Key is { } group)
            {
                if (columns.FirstOrDefault(column => row.OptionalNumber(column.Name) is not null) is not { } given)
                {
                    continue;
                }

                group.AddTo(resource);
                groupReason = $"{given.Name} says that this is {group.Meaning}";
            }

            foreach (var column in columns)
            {
                column.Set(resource, Value(column, row, groupReason));
            }
        }

        return resource;
    }

    private static System.Enum? Choice(Column column, Record row)
    {
        var text = row.Text(column.Name);
        var value = column.Choices.FirstOrDefault(choice => Names.Key(choice.Word) == Names.Key(text)).Value;
        if (value is null && text.Length > 0)
        {
            row.Problem(column.Name, $"must be {column.ChoicesInWords}, not {Quote(text)}{Names.Suggestion(text, [.. column.Words])}");
        }

        return value;
    }

    private static double Lacking(Column column, Record row, string reason)
    {
        row.Problem(column.Name, $"needs a value, since {reason}");
        return double.NaN;
    }

    /// <param name="groupReason">Why the row needs the required columns of this column's group.</param>
    private object? Value(Column column, Record row, string? groupReason) => column.Field.FieldType switch
    {
        FieldType.String => column.IsRequired || !row.IsBlank(column.Name) ? row.Text(column.Name) : null,
        FieldType.Bool => row.Flag(column.Name),
        FieldType.Enum => column.IsRequired || !row.IsBlank(column.Name) ? Choice(column, row) : null,
        FieldType.Int32 => Bus(column, row),
        _ => row.OptionalNumber(column.Name) ?? Blank(column, row, groupReason),
    };

    /// <summary>What a blank number stands for. One that the row cannot do without is reported, and reads as NaN.</summary>
    private double? Blank(Column column, Record row, string? groupReason)
    {
        Cells cells = row.OptionalNumber;
        var isModelled = column.ReplacedBy is { } model && dynamics.Gives(model, row.Text("id"));
        if (!column.IsRequired || isModelled || column.IsWaived?.Invoke(cells) == true)
        {
            return column.NeededSince?.Invoke(cells) is { } need ? Lacking(column, row, need) : column.Default?.Invoke(cells);
        }

        var reason = column.ReplacedBy is not null && dynamics.NamesAny ? "no model gives it for this unit" : groupReason;
        return reason is null ? row.Number(column.Name) : Lacking(column, row, reason);
    }

    private int? Bus(Column column, Record row)
    {
        if ((hasNetwork && column.IsNeededInNetwork ? row.Number(column.Name) : row.OptionalNumber(column.Name)) is not { } number)
        {
            return null;
        }

        if (double.IsInteger(number) && number is >= 0 and <= int.MaxValue)
        {
            return (int)number;
        }

        if (!double.IsNaN(number))
        {
            row.Problem(column.Name, $"{Show(number)} is not a bus number");
        }

        return SystemRules.UnreadBus;
    }
}
