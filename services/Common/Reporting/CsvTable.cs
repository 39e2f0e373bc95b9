using System.Text;

namespace Headroom.Reporting;

/// <summary>A CSV file in the making: UTF-8, commas, decimal points and line feeds, whatever the machine's locale.</summary>
public sealed class CsvTable
{
    private readonly StringBuilder text = new();
    private readonly int width;

    public CsvTable(params IReadOnlyList<string> columns)
    {
        width = columns.Count;
        Add([.. columns.Select(CsvCell.Text)]);
    }

    public void Add(params IReadOnlyList<CsvCell> cells)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(cells.Count, width);
        text.AppendJoin(',', cells).Append('\n');
    }

    public byte[] ToBytes() => Encoding.UTF8.GetBytes(text.ToString());
}
