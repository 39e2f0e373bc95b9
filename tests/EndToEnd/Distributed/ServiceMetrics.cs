using System.Globalization;

namespace Headroom.EndToEnd.Tests.Distributed;

internal static class ServiceMetrics
{
    /// <summary>The sum of the series that have all these labels, each written as name="value".</summary>
    /// <returns>Null if there is none.</returns>
    public static async Task<double?> ReadAsync(string url, string name, params string[] labels)
    {
        using var http = new HttpClient { DefaultRequestHeaders = { Authorization = new("Bearer", SharedServices.Viewer) } };
        var values = (await http.GetStringAsync($"{url}/metrics")).Split('\n')
            .Where(line => line.StartsWith($"{name}{{", StringComparison.Ordinal) && labels.All(line.Contains))
            .Select(line => double.Parse(line[line.LastIndexOf('}')..].Split(' ')[1], CultureInfo.InvariantCulture))
            .ToList();
        return values.Count > 0 ? values.Sum() : null;
    }
}
