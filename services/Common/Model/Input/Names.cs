using System.Text;

namespace Headroom.Grid.Input;

/// <summary>Matches the names of columns and keys as people type them.</summary>
internal static class Names
{
    /// <summary>The letters and digits in lower case, so that "Max (MW)" and "max_mw" are one name.</summary>
    public static string Key(ReadOnlySpan<char> name)
    {
        var key = new StringBuilder(name.Length);
        foreach (var letter in name)
        {
            if (char.IsLetterOrDigit(letter))
            {
                key.Append(char.ToLowerInvariant(letter));
            }
        }

        return key.ToString();
    }

    /// <summary>The candidate that a slip of the fingers would turn into this name, if any.</summary>
    public static string? Nearest(string name, IEnumerable<string> candidates)
    {
        var key = Key(name);
        var allowed = key.Length switch { < 3 => 0, < 7 => 1, _ => 2 };
        return candidates
            .Select(candidate => (Name: candidate, Distance: Distance(key, Key(candidate), allowed)))
            .Where(candidate => candidate.Distance <= allowed)
            .OrderBy(candidate => candidate.Distance)
            .Select(candidate => candidate.Name)
            .FirstOrDefault();
    }

    /// <summary>"; did you mean 'x'?" for a slip or a name cut short, and otherwise nothing.</summary>
    public static string Suggestion(string name, IEnumerable<string> candidates)
    {
        var key = Key(name);
        var all = candidates.ToList();
        var look = LookAlikes.Look(name);
        if (all.Find(candidate => LookAlikes.Look(candidate) == look) is { } twin)
        {
            return $"; did you mean {Wording.Quote(twin)}?{LookAlikes.Difference(name, twin)}";
        }

        var meant = Nearest(name, all) ?? all.Find(candidate => Overlap(key, Key(candidate)));
        return meant is null ? "" : $"; did you mean {Wording.Quote(meant)}?";
    }

    private static bool Overlap(string one, string other) =>
        Math.Min(one.Length, other.Length) >= 4
        && (one.Contains(other, StringComparison.Ordinal) || other.Contains(one, StringComparison.Ordinal));

    // Edits between two words, where swapping neighbours counts as one.
    private static int Distance(string one, string other, int allowed)
    {
        const int LongestName = 100;
        if (Math.Abs(one.Length - other.Length) > allowed || one.Length > LongestName)
        {
            return int.MaxValue;
        }

        var edits = new int[one.Length + 1, other.Length + 1];
        for (var i = 0; i <= one.Length; i++)
        {
            for (var j = 0; j <= other.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    edits[i, j] = i + j;
                    continue;
                }

                var replaced = edits[i - 1, j - 1] + (one[i - 1] == other[j - 1] ? 0 : 1);
                edits[i, j] = Math.Min(replaced, Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1);
                if (i > 1 && j > 1 && one[i - 1] == other[j - 2] && one[i - 2] == other[j - 1])
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return edits[one.Length, other.Length];
    }
}
