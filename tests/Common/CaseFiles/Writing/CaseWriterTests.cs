using System.Text;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Headroom.Grid.Cases;
using Headroom.Grid.Demo;
using Headroom.Grid.Starter;
using Headroom.Grid.Tests.Cases;
using Headroom.Grid.Tests.Psse;
using Headroom.Grid.Writing;
using Headroom.V1;
using Sylvan.Data.Csv;

namespace Headroom.Grid.Tests.Writing;

public class CaseWriterTests
{
    private static readonly List<Case> Random = [.. Enumerable.Range(0, 150).Select(seed => new RandomCase(seed).Make())];

    [Fact]
    public void Any_case_reads_back_as_it_was() => Assert.All(Random, AssertReadsBack);

    [Fact]
    public void The_random_cases_use_every_field_so_that_a_new_one_cannot_be_forgotten()
    {
        static IEnumerable<FieldDescriptor> Declared(MessageDescriptor type) => type.Fields.InDeclarationOrder().OfCases()
            .SelectMany(field => field is { FieldType: FieldType.Message, IsMap: false } && field.MessageType.File.Package == "headroom.v1"
                ? Declared(field.MessageType).Prepend(field)
                : [field]);
        static IEnumerable<FieldDescriptor> Used(IMessage message) => message.Descriptor.Fields.InDeclarationOrder()
            .Where(field => !Equals(field.Accessor.GetValue(message), field.Accessor.GetValue(message.Descriptor.Parser.ParseFrom([]))))
            .SelectMany(field => (field.Accessor.GetValue(message) switch
            {
                IMessage inner => Used(inner),
                IEnumerable<IMessage> items => items.SelectMany(Used),
                _ => [],
            }).Append(field));

        var unused = Declared(Case.Descriptor).Except(Random.SelectMany(Used)).Select(field => field.Name);

        Assert.Equal(["earlier_total", "source", "source", "warnings"], unused);
    }

    [Fact]
    public void No_cell_is_a_formula_to_a_spreadsheet()
    {
        var cells = Random.SelectMany(source => CaseWriter.Files(source)).Where(file => file.Key.EndsWith(".csv", StringComparison.Ordinal))
            .SelectMany(file => Cells(file.Value)).Where(cell => !double.TryParse(cell, System.Globalization.CultureInfo.InvariantCulture, out _)).ToHashSet();

        Assert.Contains(cells, cell => cell.EndsWith("=1+1", StringComparison.Ordinal));
        Assert.DoesNotContain(cells, cell => cell.TrimStart() is ['=' or '+' or '-' or '@', ..]);
    }

    [Fact]
    public void The_demo_reads_back_with_the_same_hash() => Assert.Equal(DemoCase.Read().ToByteArray(), ReadBack(DemoCase.Read()).ToByteArray());

    [Fact]
    public void A_case_of_psse_files_reads_back_and_keeps_its_warnings_as_a_remark()
    {
        using var folder = new SmallCase().AsPsseCase();
        var source = folder.Read();
        source.Warnings.Add("a doubt about the first files");

        AssertReadsBack(source);
        Assert.Contains("a doubt about the first files", Encoding.UTF8.GetString(CaseWriter.Files(source)["case.json"]));
    }

    [Theory]
    [InlineData("ieee118")]
    [InlineData("rts-gmlc")]
    [InlineData("activsg2000")]
    public void A_real_case_reads_back(string name) => AssertReadsBack(CaseReader.Read(Needs.SharedData($"cases/{name}")));

    [Theory]
    [InlineData("nordic44/N44_BC.raw", "nordic44/N44_BC.dyr")]
    [InlineData("wecc240/240busWECC_2018_PSS32_fixed_shunts.raw", "wecc240/240busWECC_2018_PSS.dyr")]
    public void A_case_with_real_governor_models_reads_back(string raw, string dyr)
    {
        using var folder = new TempFolder();
        PsseImport.Start(folder["case"], Needs.SharedData($"data/psse/{raw}"), Needs.SharedData($"data/psse/{dyr}"), costFile: null);

        AssertReadsBack(CaseReader.Read(folder["case"]));
    }

    private static Case ReadBack(Case source)
    {
        using var folder = new TempFolder();
        foreach (var (name, content) in CaseWriter.Files(source))
        {
            File.WriteAllBytes(folder[name], content);
        }

        return CaseReader.Read(folder.Path, confined: true);
    }

    private static void AssertReadsBack(Case source)
    {
        var (expected, read) = (source.Clone(), ReadBack(source));
        foreach (var each in new[] { expected, read })
        {
            each.Warnings.Clear();
            each.Forecast.Source = each.History.Source = "";
        }

        if (!expected.Equals(read))
        {
            Assert.Equal(expected.ToString(), read.ToString());
        }
    }

    private static IEnumerable<string> Cells(byte[] table)
    {
        using var csv = CsvDataReader.Create(new StreamReader(new MemoryStream(table)), new() { HasHeaders = false, Delimiter = ',' });
        while (csv.Read())
        {
            for (var column = 0; column < csv.RowFieldCount; column++)
            {
                yield return csv.GetString(column);
            }
        }
    }
}
