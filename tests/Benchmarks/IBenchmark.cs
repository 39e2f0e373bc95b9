namespace Headroom.Benchmarks;

/// <summary>A measurement that prints its figures. Every class that implements this is found by name.</summary>
internal interface IBenchmark
{
    string Name { get; }

    /// <returns>Whether every target was met.</returns>
    Task<bool> RunAsync(string[] arguments);
}
