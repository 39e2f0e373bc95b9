using Headroom.Grid.Psse;
using Headroom.Grid.Tests.Cases;
using Headroom.V1;

namespace Headroom.Grid.Tests.Psse;

public sealed class FrequencyRecordingTests : IDisposable
{
    private readonly SmallCase folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("time_s,frequency_hz\n-1,50.1\n0,50.02\n0,50.02\n2,49.82\n4,49.9", null)]
    [InlineData("Time (s);other;PMU 7\n-0,5;1;50,02\n0;1;50,02\n2;1;49,82\n4;1;49,9", "PMU 7")]
    public void A_recording_starts_at_the_trip(string text, string? column)
    {
        var recording = FrequencyRecording.Read(folder.Write("trip.csv", text)["trip.csv"], column, 50);

        Assert.Equal((50.02, 3), (recording.BeforeHz, recording.Samples.Count));
        Assert.Equal([50.02, 49.92, 49.9, double.NaN], new[] { 0.0, 1, 4, 5 }.Select(timeS => Math.Round(recording.At(timeS), 9)));
    }

    [Theory]
    [InlineData("time_s,hz\n0,50\n1,49", "column frequency_hz: the column is missing")]
    [InlineData("time_s,frequency_hz\n0,1\n1,0.99", "row 2, column frequency_hz: must be a frequency in Hz near 50")]
    [InlineData("time_s,frequency_hz\n0,50\n2,49\n1,49", "row 4, column time_s: must not be before")]
    [InlineData("time_s,frequency_hz\n3600,50\n3601,49", "column time_s: must count seconds from the trip")]
    public void A_recording_that_cannot_be_compared_is_refused(string text, string expected) => Assert.Contains(
        expected, Assert.Throws<InputException>(() => FrequencyRecording.Read(folder.Write("trip.csv", text)["trip.csv"], null, 50)).Message);
}
