using Headroom.Grid.Input;
using Headroom.V1;

namespace Headroom.Grid.Psse;

/// <summary>Walks through a .raw file's sections. A line with a lone 0 ends each, and Q ends the file.</summary>
internal sealed class RawSections(IEnumerator<PsseLine> lines, string file, Findings findings)
{
    private PsseLine? ahead;
    private int lastNumber;
    private bool endedWell;

    /// <summary>The next line that is not blank.</summary>
    public PsseLine? Peek()
    {
        while (ahead is not { Fields.Count: > 0 } && lines.MoveNext())
        {
            ahead = lines.Current;
            lastNumber = ahead.Number;
        }

        return ahead is { Fields.Count: > 0 } ? ahead : null;
    }

    /// <summary>Passes over a line of free text.</summary>
    public void SkipTitle() => lines.MoveNext();

    /// <summary>A line that must be there, whatever it starts with.</summary>
    public PsseRecord Next(string[] names, string what) => Record(Take() ?? throw CutShort(what), names);

    /// <summary>The first line of each record of a section that must be whole.</summary>
    public IEnumerable<PsseRecord> Records(string[] names, string what)
    {
        while (TakeWithinSection() is { } line)
        {
            yield return Record(line, names);
        }

        if (!endedWell)
        {
            throw CutShort(what);
        }
    }

    /// <summary>The same for a section that the file may leave out, with all that follows it.</summary>
    public IEnumerable<PsseRecord> OptionalRecords(string[] names)
    {
        while (TakeWithinSection() is { } line)
        {
            yield return Record(line, names);
        }
    }

    /// <returns>The first line of the section, or 0 if it is empty.</returns>
    public int SkipSection()
    {
        var first = 0;
        while (TakeWithinSection() is { } line)
        {
            first = first == 0 ? line.Number : first;
        }

        return first;
    }

    private PsseLine? TakeWithinSection()
    {
        endedWell = Peek() is not null;
        if (Peek() is null or { Fields: ["Q" or "q"] })
        {
            return null;
        }

        var line = Take()!;
        return line.Fields is ["0"] ? null : line;
    }

    private PsseLine? Take()
    {
        var line = Peek();
        ahead = null;
        return line;
    }

    private PsseRecord Record(PsseLine line, string[] names)
    {
        var at = new Place(findings, file, line.Number, "", NanIsReported: true);
        if (line.HasOpenQuote)
        {
            at.Problem(names.ElementAtOrDefault(line.Fields.Count - 1) ?? "", "has a quote that is not closed");
        }

        return new PsseRecord(at, line.Fields, names);
    }

    private InputException CutShort(string what) => Findings.Refusal(file, lastNumber, "", $"the file ends within its {what}; it may have been cut short");
}
