namespace Headroom.EndToEnd.Tests.Released;

public class PromiseTests
{
    [Fact]
    public void No_released_message_field_call_or_route_has_changed() => AssertKept("contracts.txt", Promises.OfContracts());

    [Fact]
    public void No_released_type_asks_more_of_its_users() => AssertKept("types.txt", Promises.OfTypes());

    [Fact]
    public async Task No_released_command_or_option_has_gone() => AssertKept("commands.txt", await Promises.OfCommandLineAsync());

    private static void AssertKept(string file, IEnumerable<string> offered)
    {
        // Kept beside the tests, to compare with after a failure and to commit at the next release.
        var present = Path.Combine(AppContext.BaseDirectory, file);
        File.WriteAllLines(present, offered.Order(StringComparer.Ordinal));

        var released = File.ReadAllLines(ReleasedFiles.PathOf(file));
        var broken = released.Except(File.ReadAllLines(present)).ToList();

        Assert.NotEmpty(released);
        Assert.True(broken.Count == 0, $"Released, and no longer true (compare {present}):\n{string.Join('\n', broken)}");
    }
}
