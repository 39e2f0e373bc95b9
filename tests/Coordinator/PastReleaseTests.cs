using System.Text.RegularExpressions;
using Headroom.Coordinator.Requests;
using Headroom.Coordinator.Workers;
using Headroom.V1;

namespace Headroom.Coordinator.Tests;

public partial class PastReleaseTests
{
    [Theory]
    [InlineData(PastReleases.First, "FlexibleResource.11", "Network.4")]
    [InlineData(PastReleases.Second)]
    public void A_release_is_taken_to_know_the_contracts_that_were_recorded_of_it(string release, params string[] halfKnown)
    {
        var recorded = NumberedLine().Matches(File.ReadAllText(PastRelease.Of(release).PathOf("contracts.txt")))
            .Select(line => $"{line.Groups[1]}.{line.Groups[2]}")
            .ToHashSet();

        foreach (var stage in StageNames.All)
        {
            var known = PastReleases.VocabularyOf(release, stage).Terms.Where(IsRecordable);
            var expected = Vocabulary.Of(StageRequests.TypeOf(stage)).Terms.Intersect(recorded)
                .Except(stage is StageNames.Commitment or StageNames.Verification ? halfKnown : []);
            Assert.Equal(expected.Order(), known.Order());
        }

        // The record has neither protobuf's own types nor the entries of maps.
        static bool IsRecordable(string term) => term.Count(letter => letter == '.') == 1;
    }

    [Theory]
    [InlineData("", "6", "0.1.0")]
    [InlineData("", "3f9c2a7be041", "0.2.0")]
    [InlineData("", "123456789012", "0.2.0")]
    [InlineData("", "my own", "")]
    [InlineData("0.3.0", "3f9c2a7be041", "0.3.0")]
    public void A_worker_that_does_not_state_its_release_is_known_by_its_algorithm_version(string stated, string algorithm, string release) =>
        Assert.Equal(release, new WorkerIdentity { Version = stated, AlgorithmVersion = algorithm }.Release());

    [GeneratedRegex(@"^proto (\w+)\.\w+ = (\d+)", RegexOptions.Multiline)]
    private static partial Regex NumberedLine();
}
