using System.Reflection;
using System.Security.Cryptography;
using System.Text;

namespace Headroom.Reporting.Pages;

/// <summary>A script or style sheet embedded in an assembly.</summary>
public sealed class Asset
{
    /// <summary>plotly.js fills an empty style element rule by rule; a content security policy must name it by its hash.</summary>
    public const string EmptyStyleSource = "'sha256-47DEQpj8HBSa+/TImW+5JCeuQeRkm5NMpJWZG3hSuFU='";

    public Asset(Assembly assembly, string name)
    {
        using var reader = new StreamReader(assembly.GetManifestResourceStream(name) ?? throw new FileNotFoundException(name));
        Name = name;

        // As a browser reads an inline script, so that the hash is the same.
        Text = reader.ReadToEnd().Replace("\r\n", "\n", StringComparison.Ordinal);
        Sha256 = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(Text)));
    }

    /// <summary>What every page with charts loads, in order.</summary>
    public static IReadOnlyList<Asset> OfCharts { get; } =
        [.. new[] { "page.css", "plotly.js", "charts.js" }.Select(name => new Asset(typeof(Asset).Assembly, name))];

    public string Name { get; }

    public string Text { get; }

    /// <summary>In base 64.</summary>
    public string Sha256 { get; }

    public bool IsScript => Name.EndsWith(".js", StringComparison.Ordinal);
}
