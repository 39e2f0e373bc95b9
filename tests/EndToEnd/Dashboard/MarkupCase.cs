using System.Text.Json;
using System.Text.RegularExpressions;

namespace Headroom.EndToEnd.Tests.Dashboard;

/// <summary>The tiny case, with names that a page or a spreadsheet could mistake for code.</summary>
internal static class MarkupCase
{
    public const string Name = "<img src=x onerror=alert(1)> & co";
    public const string MarkupUnit = "<b>A</b>";
    public const string FormulaUnit = "=1+1";

    public static string Write(string folder)
    {
        TinyCase.Write(folder);
        Replace("case.json", "\"tiny\"", JsonSerializer.Serialize(Name));
        foreach (var table in new[] { "generators.csv", "cost_curves.csv" })
        {
            Replace(table, "^A,", $"{MarkupUnit},");
            Replace(table, "^B,", $"{FormulaUnit},");
        }

        return folder;

        void Replace(string name, string pattern, string text)
        {
            var file = Path.Combine(folder, name);
            File.WriteAllText(file, Regex.Replace(File.ReadAllText(file), pattern, text, RegexOptions.Multiline));
        }
    }
}
