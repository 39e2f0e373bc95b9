using System.Text.RegularExpressions;

namespace Headroom.EndToEnd.Tests.Released;

public class PromiseTests(Offer offer) : IClassFixture<Offer>
{
    private static readonly ILookup<string, string> ListedTypes = File.ReadLines(Path.Combine(Needs.RepositoryRoot, "eng", "public-types.txt"))
        .Where(line => !line.StartsWith('#')).Select(line => line.Split(' ')).ToLookup(words => words[0], words => words[1]);

    [Theory]
    [MemberData(nameof(PastRelease.Versions), MemberType = typeof(PastRelease))]
    public void No_released_message_field_call_or_route_has_changed(string version) => AssertKept(version, "contracts.txt");

    [Theory]
    [MemberData(nameof(PastRelease.Versions), MemberType = typeof(PastRelease))]
    public void No_released_type_asks_more_of_its_users(string version) => AssertKept(version, "types.txt");

    [Theory]
    [MemberData(nameof(PastRelease.Versions), MemberType = typeof(PastRelease))]
    public void No_released_command_or_option_has_gone(string version) => AssertKept(version, "commands.txt");

    [Fact]
    public void A_type_is_public_only_if_the_list_says_so()
    {
        var listed = ListedTypes["offered"].Concat(ListedTypes["kept"]).ToList();
        var actual = TypesIn(offer["types.txt"]).ToList();

        AssertNone(actual.Except(listed), "Make these internal, or offer them in eng/public-types.txt and docs/architecture.md");
        AssertNone(listed.Except(actual), "In eng/public-types.txt, but not public");
    }

    [Fact]
    public void Only_a_released_type_is_public_without_being_offered()
    {
        var released = PastRelease.All.SelectMany(release => TypesIn(File.ReadLines(release.PathOf("types.txt"))));

        AssertNone(ListedTypes["kept"].Except(released), "Listed as kept, but in no release");
    }

    [Fact]
    public void The_manual_names_the_types_that_the_list_offers()
    {
        var manual = File.ReadAllText(Path.Combine(Needs.RepositoryRoot, "docs", "architecture.md"));
        var section = manual.Split("\n## ").Single(part => part.StartsWith("Use as a library", StringComparison.Ordinal));
        var named = Regex.Matches(section, @"(?<=^\|[^|]*`)\w+(?=`)", RegexOptions.Multiline).Select(name => name.Value);

        // The manual offers the contracts' namespace as a whole.
        var offered = ListedTypes["offered"].Where(type => !type.StartsWith("Headroom.V1.", StringComparison.Ordinal));
        Assert.Equal(named.Order(), offered.Select(type => type.Split('.')[^1]).Order());
    }

    [Fact]
    public void Each_release_and_this_build_have_a_version_above_all_before_them()
    {
        var versions = PastRelease.All.Select(release => release.Version).Append(Hosting.Release.Version).Select(Version.Parse).ToList();

        Assert.Equal(versions.Distinct().Order(), versions);
        Assert.Distinct(PastRelease.All.Select(release => release.Commit));
    }

    private void AssertKept(string version, string file)
    {
        var released = File.ReadAllLines(PastRelease.Of(version).PathOf(file));

        Assert.NotEmpty(released);
        AssertNone(released.Except(offer[file]), $"Released in {version}, and no longer true (compare {Path.Combine(Offer.Folder, file)})");
    }

    private static IEnumerable<string> TypesIn(IEnumerable<string> facts) => facts.Select(fact => fact.Split(' ')[1]).Distinct();

    private static void AssertNone(IEnumerable<string> offenders, string complaint)
    {
        var lines = string.Join('\n', offenders);
        Assert.True(lines.Length == 0, $"{complaint}:\n{lines}");
    }
}
