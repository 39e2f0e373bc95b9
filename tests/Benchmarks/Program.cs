using System.Globalization;
using Headroom.Benchmarks;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
var benchmarks = typeof(IBenchmark).Assembly.GetTypes()
    .Where(type => type.IsClass && type.IsAssignableTo(typeof(IBenchmark)))
    .Select(type => (IBenchmark)Activator.CreateInstance(type))
    .ToDictionary(benchmark => benchmark.Name);
if (args.Length == 0 || !benchmarks.TryGetValue(args[0], out var chosen))
{
    Console.Error.WriteLine($"Name a benchmark: {string.Join(", ", benchmarks.Keys.Order())}");
    return 2;
}

var met = await chosen.RunAsync(SearchTrial.Configure(args[1..]));
Console.WriteLine(met ? "Every target was met." : "A target was missed.");
return met ? 0 : 1;
