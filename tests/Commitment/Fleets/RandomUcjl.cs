using System.Text.Json.Nodes;

namespace Headroom.Commitment.Tests.Fleets;

/// <summary>A small UnitCommitment.jl instance with every key that is read. Buses 1 to 4 form a ring with a chord, and the last unit hangs alone on bus 5.</summary>
internal sealed class RandomUcjl(int seed)
{
    private static readonly (int From, int To)[] Lines = [(1, 2), (2, 3), (3, 4), (4, 1), (1, 3), (4, 5)];

    private readonly Random random = new(seed);
    private readonly bool isEarly = seed % 3 == 0;
    private readonly int stepMinutes = seed % 4 == 1 ? 30 : 60;

    public JsonObject Instance()
    {
        var root = new JsonObject
        {
            ["Parameters"] = new JsonObject
            {
                [isEarly ? "Time (h)" : "Time horizon (h)"] = 6 * stepMinutes / 60,
                ["Time step (min)"] = stepMinutes,
                ["Power balance penalty ($/MW)"] = random.Next(60, 300),
            },
            ["Buses"] = Named("b", 5, bus => new() { ["Load (MW)"] = bus == 5 ? 0 : Series(5, 45) }),
            ["Generators"] = Named("g", 4, Thermal),
            ["Transmission lines"] = Named("l", Lines.Length, Line),
            ["Contingencies"] = Named("c", random.Next(6), line => new() { ["Affected lines"] = new JsonArray($"l{line}") }),
            ["Reserves"] = isEarly ? new JsonObject { ["Spinning (MW)"] = Series(0, 12) } : Named("r", 2, Reserve),
            ["Price-sensitive loads"] = Named("p", random.Next(2), _ => new() { ["Bus"] = "b2", ["Revenue ($/MW)"] = Series(10, 60), ["Demand (MW)"] = Series(0, 20) }),
        };
        if (!isEarly)
        {
            root["Generators"]["wind"] = new JsonObject
            {
                ["Type"] = "Profiled",
                ["Bus"] = "b3",
                ["Minimum power (MW)"] = Series(0, 4),
                ["Maximum power (MW)"] = Series(4, 40),
                ["Cost ($/MW)"] = Series(0, 20),
            };
        }

        return root;
    }

    private static JsonObject Named(string prefix, int count, Func<int, JsonObject> member) =>
        new(Enumerable.Range(1, count).Select(number => KeyValuePair.Create($"{prefix}{number}", (JsonNode)member(number))));

    private JsonArray Series(int least, int most) => [.. Enumerable.Range(0, 6).Select(_ => JsonValue.Create(random.Next(least, most)))];

    private JsonObject Reserve(int number) => new() { ["Type"] = "Spinning", ["Amount (MW)"] = Series(0, 10), ["Shortfall penalty ($/MW)"] = random.Next(4) == 0 ? -1 : 40 * number };

    private JsonObject Line(int number) => new()
    {
        ["Source bus"] = $"b{Lines[number - 1].From}",
        ["Target bus"] = $"b{Lines[number - 1].To}",
        ["Susceptance (S)"] = random.Next(5, 30),
        ["Normal flow limit (MW)"] = random.Next(15, 60),
        ["Emergency flow limit (MW)"] = random.Next(4) == 0 ? null : random.Next(25, 70),
        ["Flow limit penalty ($/MW)"] = random.Next(20, 400),
    };

    private JsonObject Thermal(int number)
    {
        var (leastMw, slope, downH, isOn) = (random.Next(5, 20), random.Next(10, 40), random.Next(1, 3), random.Next(2) == 0);
        var unit = new JsonObject
        {
            ["Bus"] = $"b{(number == 4 ? 5 : number)}",
            ["Production cost curve (MW)"] = new JsonArray(leastMw, leastMw + 20, leastMw + 50),
            ["Production cost curve ($)"] = new JsonArray(400, 400 + (20 * slope), 400 + (50 * slope) + 300),
            ["Startup delays (h)"] = new JsonArray(downH, downH + 2),
            ["Startup costs ($)"] = new JsonArray(random.Next(200), random.Next(200, 600)),
            ["Ramp up limit (MW)"] = random.Next(15, 70),
            ["Ramp down limit (MW)"] = random.Next(15, 70),
            ["Startup limit (MW)"] = leastMw + random.Next(-5, 50),
            ["Shutdown limit (MW)"] = leastMw + random.Next(-5, 30),
            ["Minimum uptime (h)"] = random.Next(1, 4),
            ["Minimum downtime (h)"] = downH,
            ["Initial status (h)"] = random.Next(1, 5) * (isOn ? 1 : -1),
            ["Initial power (MW)"] = isOn ? leastMw + random.Next(30) : 0,
            ["Must run?"] = isOn && random.Next(5) == 0,
        };
        if (!isEarly)
        {
            unit["Reserve eligibility"] = new JsonArray($"r{1 + (number % 2)}");
            unit["Commitment status"] = new JsonArray(null, null, null, null, random.Next(6) == 0 ? isOn : null, null);
        }

        return unit;
    }
}
