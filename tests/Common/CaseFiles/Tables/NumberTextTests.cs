using System.Globalization;
using Headroom.Grid.Tables;

namespace Headroom.Grid.Tests.Tables;

public class NumberTextTests
{
    [Theory]
    [InlineData("1,234", 1234.0, 1.234)]
    [InlineData("0,123", null, 0.123)]
    [InlineData("1.234.567", null, 1234567.0)]
    [InlineData("12,34,567.5", 1234567.5, null)]
    [InlineData("1 234,5", null, 1234.5)]
    [InlineData("1,5E+03", null, 1500.0)]
    [InlineData("−.5", -0.5, null)]
    [InlineData("($1,200.50)", -1200.5, null)]
    [InlineData("12-", -12.0, -12.0)]
    [InlineData("１２．５", 12.5, null)]
    [InlineData("1,23,4", null, null)]
    [InlineData("12 34", null, null)]
    [InlineData("28.10.2023", null, null)]
    [InlineData("--5", null, null)]
    [InlineData("Infinity", null, null)]
    public void A_text_has_a_value_under_each_mark_or_none(string text, double? withPoint, double? withComma) =>
        Assert.Equal((withPoint, withComma), (NumberText.Parse(text, DecimalMark.Point), NumberText.Parse(text, DecimalMark.Comma)));

    [Fact]
    public void Whatever_the_framework_writes_is_read_back()
    {
        var random = new Random(1);
        (string Thousands, string Mark)[] styles = [(",", "."), (".", ","), ("\u00a0", ","), ("’", "."), ("", ",")];
        for (var i = 0; i < 5000; i++)
        {
            var (thousands, mark) = styles[i % styles.Length];
            var decimals = random.Next(6);
            var value = Math.Round((random.NextDouble() - 0.5) * Math.Pow(10, random.Next(10)), decimals) + 0.0;
            var text = value.ToString($"N{decimals}", new NumberFormatInfo { NumberGroupSeparator = thousands, NumberDecimalSeparator = mark });
            var written = mark == "." ? DecimalMark.Point : DecimalMark.Comma;
            Assert.Equal(value, NumberText.Parse(text, written));
            Assert.Equal(written, NumberText.Evidence(text) ?? written);
        }
    }
}
