using Google.Protobuf;
using Headroom.Grid.Columns;
using Headroom.V1;

namespace Headroom.Grid.Resources;

/// <summary>A cell of a table, which a period may give another value.</summary>
/// <param name="Row">Counted from 0 in its table.</param>
internal sealed record VaryingCell(TableKind Kind, int Row, Column Column)
{
    public IMessage RowIn(PowerSystem system) => Kind.RowsIn(system).ElementAt(Row);
}

/// <summary>Knows which cell each name of the form ID.COLUMN stands for, and gives the system as it is in a period.</summary>
internal sealed class VaryingFigures(PowerSystem system)
{
    public const string Co2Price = "co2_price_per_t";

    private readonly ILookup<string, (TableKind Kind, int Row)> rows = ResourceKinds.Tables
        .SelectMany(kind => kind.RowsIn(system).Select((row, index) => (Id: MessageFields.IdOf(row) ?? "", Kind: kind, Index: index)))
        .ToLookup(row => row.Id, row => (row.Kind, row.Index));

    public IEnumerable<string> Ids => rows.Select(row => row.Key);

    public static (string Id, string Column)? Split(string name) => name.LastIndexOf('.') is > 0 and var dot ? (name[..dot], name[(dot + 1)..]) : null;

    /// <summary>Every column of the rows with this id, whether it may vary or not.</summary>
    public IEnumerable<VaryingCell> CellsOf(string id) =>
        rows[id].SelectMany(row => row.Kind.Columns, (row, column) => new VaryingCell(row.Kind, row.Row, column)).Where(cell => cell.Column.AppliesTo(cell.RowIn(system)));

    /// <returns>Null unless it names a cell that may vary.</returns>
    public VaryingCell? Find(string name) =>
        Split(name) is var (id, column) ? CellsOf(id).FirstOrDefault(cell => cell.Column.MayBeForecast && cell.Column.Name == column) : null;

    /// <summary>What holds where the forecast is blank. Null where the table is blank too, or nothing has that name.</summary>
    public double? Standing(string name) => name == Co2Price ? system.Co2PricePerT
        : Find(name) is { } cell ? (double?)cell.Column.ValueIn(cell.RowIn(system)) ?? (cell.Column.Name == "cost_per_mwh" ? 0 : null)
        : null;

    /// <summary>
    /// The system itself if nothing varies. A generator's max_mw and a plant's capacity_mw stay as they are, since their figures in a
    /// period act as deratings. The buses' shares take in the loads that have their own series.
    /// </summary>
    public PowerSystem In(Period period)
    {
        if (period.Figures.Count == 0)
        {
            return system;
        }

        var varied = system.Clone();
        varied.Co2PricePerT = period.Figures.GetValueOrDefault(Co2Price, system.Co2PricePerT);
        foreach (var (name, value) in period.Figures)
        {
            if (Find(name) is { Column.Varies: null } cell)
            {
                cell.Column.Set(cell.RowIn(varied), value);
            }
        }

        if (varied is { Loads.Count: > 0, Network: not null } && period.LoadMw > 0)
        {
            ShareLoad(varied, period);
        }

        return varied;
    }

    private static void ShareLoad(PowerSystem varied, Period period)
    {
        var ownMw = varied.Loads.ToLookup(load => load.Bus, load => period.Figures[load.Id]);
        var restMw = period.LoadMw - ownMw.Sum(atBus => atBus.Sum());
        foreach (var bus in varied.Network.Buses)
        {
            bus.LoadShare = ((bus.LoadShare * restMw) + ownMw[bus.Number].Sum()) / period.LoadMw;
        }
    }
}
