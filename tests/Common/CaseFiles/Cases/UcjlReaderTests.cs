using System.IO.Compression;
using System.Text;
using Headroom.Grid.Instances;
using Headroom.V1;

namespace Headroom.Grid.Tests.Cases;

public sealed class UcjlReaderTests : IDisposable
{
    private const string Sound = """
        {
          "Parameters": { "Time horizon (h)": 2 },
          "Buses": { "b1": { "Load (MW)": 0 }, "b7": { "Load (MW)": [10, 20] } },
          "Generators": { "g1": { "Bus": "b1", "Production cost curve (MW)": [5, 50], "Production cost curve ($)": [100, 900],
            "Initial status (h)": -1, "Initial power (MW)": 0 } },
          "Transmission lines": { "l1": { "Source bus": "b1", "Target bus": "b7", "Susceptance (S)": 20, "Normal flow limit (MW)": 15 } }
        }
        """;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_packed_file_reads_as_a_plain_one_and_buses_keep_their_numbers()
    {
        var (plain, packed) = (Read(Encoding.UTF8.GetBytes(Sound)), Read(Packed(Sound)));

        Assert.Equal(plain, packed);
        Assert.Equal([1, 7], plain.System.Network.Buses.Select(bus => bus.Number));
        Assert.Equal((15, 5000, 1000), (plain.System.Network.Branches[0].RatingMw, plain.System.Network.Branches[0].OverloadCostPerMwh, plain.System.UnservedCostPerMwh));
    }

    [Theory]
    [InlineData("\"Bus\": \"b1\"", "\"Bus\": \"b2\"", "Generators.g1.Bus", "not among the buses")]
    [InlineData("\"Bus\": \"b1\"", "\"Bus\": \"b1\", \"Maximum daily starts\": 1", "Maximum daily starts", "not modelled")]
    [InlineData("\"Bus\": \"b1\"", "\"Bus\": \"b1\", \"Must run?\": [true, false, true]", "Must run?", "one for each step")]
    [InlineData("\"Bus\": \"b1\"", "\"Bus\": \"b1\", \"Investment cost ($)\": 5", "Investment cost ($)", "not a known key")]
    [InlineData(": 15", ": [15, 16]", "Normal flow limit (MW)", "varies in time")]
    [InlineData("[10, 20]", "[10, 20, 30]", "Load (MW)", "3 values")]
    [InlineData("[100, 900]", "[100]", "Production cost curve ($)", "as many values")]
    [InlineData("(h)\": 2", "(h)\": 1e9", "Time horizon (h)", "whole steps")]
    [InlineData("\"Buses\"", "\"Storage units\": { \"su1\": {} }, \"Buses\"", "Storage units.su1.Bus", "is missing")]
    [InlineData("\"Buses\"", "\"Reserves\": { \"r1\": { \"Type\": \"flexiramp\", \"Amount (MW)\": 1 } }, \"Buses\"", "Reserves.r1.Type", "flexiramp")]
    [InlineData("\"Buses\"", "\"Contingencies\": { \"c1\": { \"Affected generators\": [\"g1\"] } }, \"Buses\"", "Contingencies.c1", "of a generator")]
    public void What_is_wrong_or_not_modelled_is_refused_by_name(string before, string after, string key, string words)
    {
        var refusal = Assert.Throws<InputException>(() => Read(Encoding.UTF8.GetBytes(Sound.Replace(before, after, StringComparison.Ordinal))));

        Assert.Contains(refusal.Problems, problem => problem.Column.Contains(key, StringComparison.Ordinal) && problem.Message.Contains(words, StringComparison.Ordinal));
    }

    [Fact]
    public void A_gzip_that_is_cut_short_damaged_or_too_large_is_refused()
    {
        var packed = Packed(Sound);

        Assert.Contains("cut short", Assert.Throws<InputException>(() => Read(packed[..^30])).Message);
        Assert.Contains("damaged", Assert.Throws<InputException>(() => Read([.. packed[..2], .. new byte[40]])).Message);
        Assert.Contains("unpacks to more than the limit", Assert.Throws<InputException>(() => Read(Packed(new string(' ', 1 << 20), times: 129))).Message);
    }

    private static byte[] Packed(string text, int times = 1)
    {
        using var bytes = new MemoryStream();
        using (var packing = new GZipStream(bytes, CompressionLevel.Fastest))
        {
            for (var time = 0; time < times; time++)
            {
                packing.Write(Encoding.UTF8.GetBytes(text));
            }
        }

        return bytes.ToArray();
    }

    private Instance Read(byte[] bytes)
    {
        File.WriteAllBytes(folder["instance.json"], bytes);
        return InstanceReader.Read(folder["instance.json"]).Instance;
    }
}
