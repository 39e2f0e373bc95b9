using Headroom.Grid.Cases;
using Headroom.V1;

namespace Headroom.Grid.Tests.Cases;

public sealed class LookAlikeIdTests : IDisposable
{
    private readonly SmallCase folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("North\u00A0yard-A")]
    [InlineData("North\u202Fyard-A")]
    [InlineData("North  yard-A")]
    [InlineData("North\u200B yard-A")]
    [InlineData("Nor\u00ADth yard-A")]
    [InlineData("North yard\u2013A")]
    [InlineData("North yard-\u0410")]
    [InlineData("North yard-\uFF21")]
    [InlineData("north yard-a")]
    public void A_contingency_stays_whole_however_its_id_is_typed(string typed)
    {
        var read = folder.Write("contingencies.csv", $"id,resource\nNorth yard-A,Süd\n{typed},B").Read();

        var group = Assert.Single(read.System.ContingencyGroups);
        Assert.Equal(new ContingencyGroup { Id = "North yard-A", Resources = { "Süd", "B" } }, group);
        Assert.StartsWith("contingencies.csv, row 3, column id:", Assert.Single(read.Warnings));
    }

    [Fact]
    public void A_group_of_one_gets_a_warning_that_names_the_group_it_may_belong_to()
    {
        var read = folder.Write("contingencies.csv", "id,resource\nNorth yard,Süd\nNorth yard,W1\nNorth_yard,B").Read();

        Assert.Contains(
            "contingencies.csv, row 4, column id: 'North_yard' has only one resource, 'B'; if it is one with 'North yard', give both the same id",
            read.Warnings);
    }

    [Theory]
    [InlineData("renewables.csv", "id,bus,kind,capacity_mw\nW 1,1,wind,300\nW\u00A01,2,wind,100\nS,3,solar,50", "row 3, column id", "'W<U+00A0>1' and 'W 1'")]
    [InlineData("outages.csv", "generator,start,end\n\u0412,2023-10-28 10:00,2023-10-28 12:00", "row 2, column generator", "'<U+0412>' and 'B'")]
    [InlineData("startup_costs.csv", "generator,off_h,cost\n\u0392,4,500", "row 2, column generator", "'<U+0392>' and 'B'")]
    [InlineData("contingencies.csv", "id,resource\ntrain,W\u200D1\ntrain,B", "row 2, column resource", "'W<U+200D>1' and 'W1'")]
    public void In_other_tables_it_is_an_error_that_shows_the_difference(string file, string text, string place, string difference)
    {
        var message = Assert.Throws<InputException>(() => folder.Write(file, text).Read()).Message;

        Assert.Contains($"{file}, {place}", message);
        Assert.Contains(difference, message);
    }

    [Fact]
    public void A_case_that_was_stored_with_a_split_group_is_refused()
    {
        var stored = folder.Read();
        stored.System.ContingencyGroups.Add(new ContingencyGroup { Id = "North yard", Resources = { "Süd" } });
        stored.System.ContingencyGroups.Add(new ContingencyGroup { Id = "North\u00A0yard", Resources = { "B" } });

        Assert.Contains("only look alike", Assert.Throws<InputException>(() => CaseValidator.Validate(stored)).Message);
    }
}
