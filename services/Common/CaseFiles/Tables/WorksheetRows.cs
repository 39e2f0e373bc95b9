using System.Globalization;
using ExcelDataReader;
using Headroom.Grid.Input;
using Headroom.V1;

namespace Headroom.Grid.Tables;

/// <summary>One sheet of an xlsx or xls workbook. Stored dates and numbers read as their invariant text.</summary>
internal sealed class WorksheetRows : RowSource
{
    private readonly string name;
    private readonly IExcelDataReader workbook;
    private string?[] texts = [];

    public WorksheetRows(string path, string name, int sheet)
    {
        this.name = name;
        TextFile.AllowCodePages();
        var stream = TextFile.OpenBytes(path);
        try
        {
            workbook = Guard(name, () => ExcelReaderFactory.CreateReader(stream));
            for (var i = 0; i < sheet; i++)
            {
                NextSheet();
            }
        }
        catch (InputException)
        {
            stream.Dispose();
            throw;
        }
    }

    public string SheetName => workbook.Name ?? "";

    public bool IsHidden => workbook.VisibleState is "hidden" or "veryhidden";

    public override int Count => texts.Length;

    public static bool IsWorkbook(string path)
    {
        using var stream = TextFile.OpenBytes(path);
        Span<byte> start = stackalloc byte[4];
        stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return start is [0x50, 0x4B, 3, 4] or [0xD0, 0xCF, 0x11, 0xE0];
    }

    /// <summary>Checks the file as a whole, and opens its first sheet.</summary>
    public static WorksheetRows OpenChecked(string path, string name, Findings findings) => Guard(name, () =>
    {
        WorkbookArchive.Check(path, name, findings);
        return new WorksheetRows(path, name, sheet: 0);
    });

    public bool NextSheet()
    {
        Row = 0;
        return Guard(name, workbook.NextResult);
    }

    public override bool IsStoredNumber(int column) => column < Count && workbook.GetValue(column) is double or int;

    public override void Dispose() => workbook.Dispose();

    protected override bool Read()
    {
        if (Row++ == 0)
        {
            if (workbook.FieldCount > Limits.Columns || (long)workbook.FieldCount * workbook.RowCount > Limits.SheetCells)
            {
                throw new InputException(
                    name, $"sheet {Wording.Quote(SheetName)} spans more than the limit of {Wording.Count(Limits.SheetCells, "cell")}");
            }

            texts = new string?[workbook.FieldCount];
        }

        Array.Clear(texts);
        return Count > 0 && Guard(name, workbook.Read);
    }

    protected override ReadOnlySpan<char> Raw(int column) => texts[column] ??= workbook.GetValue(column) switch
    {
        null => "",
        // A spreadsheet shows 15 digits; the rest is noise from its arithmetic.
        double number => number.ToString("G15", CultureInfo.InvariantCulture),
        DateTime { Year: <= 1900 } time => Clock(time.TimeOfDay + TimeSpan.FromDays(time.Year - 1899)),
        DateTime time =>
            time.ToString("yyyy-MM-dd HH:mm:ss.fff", CultureInfo.InvariantCulture).Replace(".000", "", StringComparison.Ordinal),
        TimeSpan time => Clock(time),
        var other => Convert.ToString(other, CultureInfo.InvariantCulture),
    };

    private static string Clock(TimeSpan time)
    {
        var seconds = (long)Math.Round(time.TotalSeconds);
        return string.Create(CultureInfo.InvariantCulture, $"{seconds / 3600:00}:{seconds / 60 % 60:00}:{seconds % 60:00}");
    }

    // A damaged workbook surfaces as any of a dozen exception types from the zip, XML and binary layers.
    private static T Guard<T>(string name, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not InputException)
        {
            throw new InputException(name, $"is not a readable workbook; it may be damaged or have a password ({error.Message})");
        }
    }
}
