using UavOnboard.NodeLink;

namespace UavOnboard.Core.Tests.NodeLink;

public class NodeTableTests
{
    private readonly NodeTable _table = new(2);

    public NodeTableTests() => _table.Configure(100, 90);

    [Fact]
    public void Newcomers_beyond_the_capacity_or_the_radius_are_refused_and_counted()
    {
        Assert.Equal(ReportVerdict.TooFar, _table.Admit(9, 1, 80, 61, 0.1));
        Assert.Equal(ReportVerdict.Accepted, _table.Admit(0, 2, 80, 60, 0.1));
        Assert.Equal(ReportVerdict.Accepted, _table.Admit(65535, 3, 0, 0, 0.1));
        Assert.Equal(ReportVerdict.TableFull, _table.Admit(3, 4, 0, 0, 0.1));
        Assert.Equal(ReportVerdict.Accepted, _table.Admit(65535, 5, 1, 0, 0.1));

        Assert.Equal((2, 1, 1), (_table.Count, _table.RefusedAsFull, _table.RefusedAsTooFar));
    }

    [Fact]
    public void A_report_that_says_nothing_new_is_no_change()
    {
        _table.Admit(1, 1, 0.1, 0.2, 0.3);
        _table.Admit(1, 2, 0.1, 0.2, 0.3);

        Assert.Equal(1, _table.Changes);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(int.MaxValue)]
    public void A_stamp_is_taken_once_and_in_order_even_as_the_clock_wraps(int stamp)
    {
        Assert.Equal(ReportVerdict.Accepted, _table.Admit(1, stamp, 0, 0, 0.1));
        Assert.Equal(ReportVerdict.Replayed, _table.Admit(1, stamp, 0, 0, 0.1));
        Assert.Equal(ReportVerdict.Accepted, _table.Admit(1, stamp + 1, 5, 0, 0.1));
        Assert.Equal(ReportVerdict.Replayed, _table.Admit(1, stamp, 0, 0, 0.1));
    }

    [Fact]
    public void A_node_that_has_left_the_radius_cannot_be_brought_back_by_its_last_report()
    {
        _table.Admit(1, 1000, 0, 0, 0.1);

        Assert.Equal(ReportVerdict.TooFar, _table.Admit(1, 2000, 500, 0, 0.1));
        Assert.Equal(ReportVerdict.Replayed, _table.Admit(1, 1000, 0, 0, 0.1));
        Assert.Equal(0, _table.Count);
    }

    [Fact]
    public void A_smaller_radius_drops_the_nodes_beyond_it()
    {
        _table.Admit(1, 1, 90, 0, 0.1);
        _table.Admit(2, 1, 10, 0, 0.2);
        _table.Configure(50, 90);

        Assert.Equal((1, 2, 10, 0.2f), (_table.Count, (int)_table.Ids[0], _table.EastMeters[0], _table.Activity[0]));
    }
}
