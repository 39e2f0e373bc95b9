using Headroom.V1;

namespace Headroom.Verification.Tests;

/// <summary>
/// Every field of a request must be able to overturn a secure verdict, or be declared irrelevant here.
/// A new field thus fails until it is checked, and <see cref="TightSchedules"/> has a schedule to which it matters.
/// </summary>
public class FieldCoverageTests
{
    private static readonly Dictionary<string, string> Irrelevant = new()
    {
        ["system.infeeds.id"] = "It only names the loss.",
        ["system.outfeeds.id"] = "It only names the loss.",
        ["system.services.id"] = "It only names the service.",
        ["system.shedding.id"] = "It only names the stage.",
        ["system.contingency_groups.id"] = "It only names the loss.",
        ["system.network.interfaces.id"] = "It only names the limit.",
        ["system.network.buses.name"] = "It only names the bus.",
        ["system.rules.id"] = "It only names the rule.",
        ["day.date"] = "Each period has its own start.",
        ["reserve.method"] = "A requirement holds however it was sized.",
        ["reserve.warnings"] = "A requirement holds however it was sized.",
        ["reserve.periods.up_evidence"] = "A requirement holds however it was sized.",
        ["reserve.periods.down_evidence"] = "A requirement holds however it was sized.",
    };

    private static readonly string[] PriceWords = ["cost", "price", "value_per_mwh", "startup_tiers"];

    public static TheoryData<string> Fields => [.. FieldChanges.PathsIn(VerificationRequest.Descriptor)];

    [Theory]
    [MemberData(nameof(Fields))]
    public void A_field_can_overturn_the_verdict_unless_it_is_declared_irrelevant(string path)
    {
        var reason = Irrelevant.FirstOrDefault(entry => IsWithin(path, entry.Key)).Value;

        var overturns = TightSchedules.All.SelectMany(request => FieldChanges.Of(request, path)).Any(changed => IsInsecure(changed, path));

        Assert.True(overturns || reason is not null, $"No change to {path} makes a secure schedule insecure. Check it, or declare it irrelevant.");
        Assert.False(overturns && reason is not null, $"{path} can change the verdict, although it is declared irrelevant: {reason}");
    }

    [Fact]
    public void The_schedules_are_secure_as_they_stand() =>
        Assert.All(TightSchedules.All, request => Assert.Empty(new VerificationStage().Run(request).Violations));

    [Fact]
    public void Only_fields_that_exist_are_declared_irrelevant() =>
        Assert.All(
            Irrelevant.Keys, declared => Assert.Contains(FieldChanges.PathsIn(VerificationRequest.Descriptor), path => IsWithin(path, declared)));

    private static bool IsWithin(string path, string outer) => $"{path}.".StartsWith($"{outer}.", StringComparison.Ordinal);

    // A figure that is only paid for is not thereby checked, so the cost speaks for prices alone.
    private static bool IsInsecure(VerificationRequest request, string path)
    {
        var isPrice = PriceWords.Any(path.Contains);
        try
        {
            return new VerificationStage().Run(request).Violations.Any(violation => isPrice || violation.Kind != "cost");
        }
        catch (InputException refusal)
        {
            // One model's constants fit no other, so a changed model can only be refused.
            return path.EndsWith(".model", StringComparison.Ordinal) && refusal.Message.Contains("model");
        }
        catch (Exception error) when (error is ArgumentException or KeyNotFoundException or InvalidOperationException or TimeZoneNotFoundException)
        {
            // The change has made nonsense of the request, which proves nothing.
            return false;
        }
    }
}
