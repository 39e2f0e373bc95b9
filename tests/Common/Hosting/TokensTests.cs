using Headroom.Hosting.Access;
using Headroom.V1;
using Microsoft.Extensions.Configuration;

namespace Headroom.Hosting.Tests;

public class TokensTests
{
    [Theory]
    [InlineData("see", Role.Viewer)]
    [InlineData("old", Role.Viewer | Role.Operator)]
    [InlineData("new", Role.Viewer | Role.Operator)]
    [InlineData("old, new", Role.None)]
    [InlineData("NEW", Role.None)]
    [InlineData("ne", Role.None)]
    [InlineData("", Role.None)]
    [InlineData(null, Role.None)]
    public void A_token_has_the_roles_of_its_setting(string? presented, Role roles) =>
        Assert.Equal(roles, Read(("VIEWER_TOKEN", "see"), ("OPERATOR_TOKEN", "old, new,"), ("SERVICE_TOKEN", " ")).RolesOf(presented));

    [Fact]
    public void A_token_may_stand_in_a_file_which_must_not_be_empty()
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder["token"], "secret\n");
        File.WriteAllText(folder["empty"], "\n");

        Assert.Equal(Role.Service, Read(("SERVICE_TOKEN_FILE", folder["token"])).RolesOf("secret"));
        Assert.Throws<InputException>(() => Read(("SERVICE_TOKEN_FILE", folder["empty"])));
    }

    [Fact]
    public void Two_roles_cannot_share_a_token_and_the_error_does_not_show_it()
    {
        var refusal = Assert.Throws<InputException>(() => Read(("VIEWER_TOKEN", "hunter2"), ("OPERATOR_TOKEN", "hunter2")));

        Assert.DoesNotContain("hunter2", refusal.Message);
    }

    private static Tokens Read(params (string Key, string Value)[] settings) =>
        new(new ConfigurationBuilder().AddInMemoryCollection(settings.ToDictionary()).Build());
}
