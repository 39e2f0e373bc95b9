using System.Text;
using Headroom.Grid.Input;
using Sylvan.Data.Csv;

namespace Headroom.Grid.Tables;

internal sealed class DelimitedRows(string path, string name, Encoding encoding, char delimiter) : RowSource
{
    private readonly StreamReader text = TextFile.Open(path, encoding);
    private CsvDataReader? csv;
    private int nextLine = 1;

    public override int Count => csv!.RowFieldCount;

    public override void Dispose()
    {
        csv?.Dispose();
        text.Dispose();
    }

    protected override ReadOnlySpan<char> Raw(int column) => csv!.GetFieldSpan(column);

    protected override bool Read()
    {
        Row = nextLine++;
        try
        {
            csv ??= CsvDataReader.Create(text, new CsvDataReaderOptions
            {
                HasHeaders = false,
                Delimiter = delimiter,
                CsvStyle = CsvStyle.Lax,
                // Comments are told from data further up; here they would throw the count of lines.
                Comment = '\x7f',
                BufferSize = 1 << 14,
                MaxBufferSize = Limits.RowCharacters,
            });
            if (!csv.Read())
            {
                return false;
            }
        }
        catch (CsvRecordTooLargeException)
        {
            throw Findings.Refusal(
                name, Row, "",
                $"is longer than the limit of {Wording.Count(Limits.RowCharacters, "character")}, or has a quote that is never closed");
        }
        catch (CsvFormatException error)
        {
            throw Findings.Refusal(name, Row, "", $"is not a row of a table: {error.Message}");
        }

        if (Count > Limits.Columns)
        {
            throw Findings.Refusal(name, Row, "", $"has more than the limit of {Wording.Count(Limits.Columns, "column")}");
        }

        var record = csv.GetRawRecordSpan().TrimEnd("\r\n");
        if (record.ContainsAny('\n', '\r'))
        {
            // An open quote would swallow the rows after it.
            nextLine += record.Count('"') % 2 == 0
                ? Math.Max(record.Count('\n'), record.Count('\r'))
                : throw Findings.Refusal(name, Row, "", "has a quote that is never closed");
        }

        return true;
    }
}
