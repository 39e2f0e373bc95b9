namespace Headroom.Verification;

internal static class Names
{
    private const int MostNamed = 10;

    /// <summary>The first few, for a warning that must stay one line on a large system.</summary>
    public static string List(IEnumerable<string> names)
    {
        var all = names.Distinct().ToList();
        var named = string.Join(", ", all.Take(MostNamed));
        return all.Count > MostNamed ? FormattableString.Invariant($"{named} and {all.Count - MostNamed} more") : named;
    }
}
