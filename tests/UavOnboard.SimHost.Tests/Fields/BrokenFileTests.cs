using System.Text;
using UavOnboard.SimHost.Fields;

namespace UavOnboard.SimHost.Tests.Fields;

public sealed class BrokenFileTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(" \n", "empty")]
    [InlineData("id,x,y\n", "no devices")]
    [InlineData("\u0089PNG\0\0\0\rIHDR and so on", "not a text file")]
    [InlineData("a,b,c\n1,2,3", "no header names the positions")]
    [InlineData("id,x,height\n1,2,3", "line 1", "id, x, height")]
    [InlineData("id,x (yd),y (yd)\n1,2,3", "line 1", "x (yd)")]
    [InlineData("1 5 0.5\n2 7 0.25", "no header")]
    [InlineData("id,x,y,east\n1,2,3,4", "line 1", "both 'x' and 'east'")]
    [InlineData("id,x,y,activty\n1,2,3,0.1", "line 1", "'activty'")]
    [InlineData("Title\n\nid,x,y\na,1,2\n\nb,3,4\na,5,6", "line 7", "'a' is repeated from line 4")]
    [InlineData("deveui,x,y\n0080E115000A9B3C,1,2\n00:80:e1:15:00:0a:9b:3c,3,4", "line 3", "repeated")]
    [InlineData("id,x,y\n1,1,2\n,3,4", "line 3", "no id")]
    [InlineData("id,x,y,note\n1,1,2,\"a\nb\"\n2,about 3,4,", "line 4", "x 'about 3' is not a number")]
    [InlineData("id,x,y\n1,n/a,n/a\n2,3,4", "line 2", "not a number")]
    [InlineData("id,x,y\n1,NaN,2", "line 2", "not a number")]
    [InlineData("id,x,y\n1,1e999,2", "line 2", "not a number")]
    [InlineData("id,x,y\n1,1e30,2", "line 2", "from home")]
    [InlineData("id,x,y\n1,5%,2", "line 2", "not a number")]
    [InlineData("id,x,y\n1,1.2.3,2", "line 2", "not a number")]
    [InlineData("id,x,y\n1,,2", "line 2", "no value for x")]
    [InlineData("id,x,y\n1,2,3\n2,4", "line 3", "3 columns, but this row has 2")]
    [InlineData("id,x,y\n1,2,5,3,5", "line 2", "decimal comma")]
    [InlineData("id x y floor\n1 2 3 4\n2 5 6", "line 3", "4 columns")]
    [InlineData("id,x,y,note\n1,2,3,\"open\n2,4,5,\n3,6,7,", "line 2", "quotation mark")]
    [InlineData("id,x,y\n1,2,3\n#2,4,5", "line 3", "'#'")]
    [InlineData("id;x;y\n1;1,234;5", "line 2", "--decimal")]
    [InlineData("id;x;y\n1;1.234;5,5", "line 2", "--decimal")]
    [InlineData("id,x,y,activity\n1,2,3,0.5\n2,4,5,25", "line 3", "activity '25'")]
    [InlineData("id,x,y,activity\n1,2,3,-0.1", "line 2", "from 0 to 1")]
    [InlineData("id,x,y,activity\n1,2,3,120%", "line 2", "from 0 to 1")]
    [InlineData("id,x,y,activity\n1,2,3,0.5\n2,4,5,", "line 3", "--activity")]
    [InlineData("id,X,Y\n1,25.466,65.059\n2,25.467,65.058", "line 2", "look like degrees")]
    [InlineData("id,lat,lon\n1,151.2,-33.8", "line 2", "swapped")]
    [InlineData("id,lat,lon\n1,25.4E,65.0N", "line 2", "swapped")]
    [InlineData("id,lat,lon\n1,25.466,65.059\n2,65.059,25.466\n3,65.058,25.467", "line 2", "swapped")]
    [InlineData("id,lat,lon\n1,65.059,25.466\n2,65.058,25.467\n3,0,0", "line 4", "km from the others")]
    [InlineData("{\n\"devices\": [\n{\"x\": 1 \"y\": 2}]}", "line 3", "JSON is broken")]
    [InlineData("{\n\"sinr_bd\": -10, \"devices\": []}", "line 2", "Did you mean 'sinr_db'?")]
    [InlineData("{\n\"devcies\": []}", "line 2", "Did you mean 'devices'?")]
    [InlineData("{\"sinr_db\": -10,\n\"sinr_db\": -9}", "line 2", "repeated")]
    [InlineData("{\"noise_dbm\": null}", "line 1", "noise_dbm must be a number")]
    [InlineData("{\"environment\": \"forest\"}", "line 1", "suburban, urban")]
    [InlineData("{\"future\": 1,\n\"version\": 2}", "line 2", "reads version 1")]
    [InlineData("{\"home\": [25, 65]}", "line 1", "home must be an object")]
    [InlineData("{\"devices\": 3}", "line 1", "must be a list")]
    [InlineData("[{\"x\": 1, \"y\": 2},\n{\"x_n\": 1, \"y\": 2}]", "line 2", "x_n")]
    [InlineData("[{\"x\": 1, \"y\": 2},\n{\"lat\": 1, \"lon\": 2}]", "line 2", "metres and some in degrees")]
    [InlineData("[{\"x\": 1, \"y\": 2, \"activity\": 25},\n{\"x\": 1, \"y\": 2, \"activity\": 30}]", "line 1", "from 0 to 1")]
    [InlineData("[{\"id\": [1], \"x\": 1, \"y\": 2}]", "line 1", "an id must be")]
    [InlineData("[{\"id\": \"\\ud800\", \"x\": 1, \"y\": 2}]", "line 1", "half of a character")]
    [InlineData("{\"type\": \"Feature\", \"geometry\": null}", "line 1", "no 'geometry'")]
    [InlineData("{\"type\": \"Point\",\n\"coordinates\": [1]}", "line 2", "[longitude, latitude]")]
    [InlineData("{\"type\": \"FeatureCollection\", \"crs\": {\"name\": \"EPSG:3857\"}, \"features\": []}", "EPSG:4326")]
    [InlineData("<gpx></gpx>", "not KML")]
    [InlineData("\n<kml>\n<Placemark></kml>", "line 3", "XML is broken")]
    [InlineData("<kml>\n<Placemark><name>a</name></Placemark></kml>", "line 2", "no <Point>")]
    [InlineData("<!DOCTYPE kml [<!ENTITY a 'b'>]><kml><Placemark><name>&a;</name></Placemark></kml>", "XML is broken")]
    [InlineData("id,x,y\n1,\u001b[2J,2", "\\u001b[2J")]
    public void The_message_names_the_file_the_line_and_the_cause(string text, params string[] parts) =>
        UavSim.Run("plan", _folder.Write("site", text), "--json").AssertRefused([_folder.PathOf("site"), .. parts]);

    [Fact]
    public void Swapped_columns_are_found_by_their_distance_from_home() =>
        UavSim.Run("plan", _folder.Write("site", "lat,lon\n25.466,65.059\n25.467,65.058"), "--home", "65.059,25.466")
            .AssertRefused("line 2", "km from home", "swapped");

    [Fact]
    public void The_limit_on_devices_is_exact()
    {
        string most = "x,y\n" + string.Concat(Enumerable.Repeat("1,2\n", 100_000));

        Assert.Equal(100_000, FieldFile.Load(new FieldRequest(_folder.Write("most", most)), _ => { }).Devices.Count);
        UavSim.Run("plan", _folder.Write("more", most + "1,2\n")).AssertRefused("line 100002", "100,000 devices");
    }

    [Fact]
    public void A_file_over_64_MiB_is_refused()
    {
        using (FileStream file = File.Create(_folder.PathOf("huge")))
        {
            file.SetLength((64 << 20) + 1);
        }

        UavSim.Run("plan", _folder.PathOf("huge")).AssertRefused("64 MiB");
    }

    [Theory]
    [InlineData("Title\nid;lat;lon;activity (%)\n\"a\";65°03'32\"N;25,466;10\nb;65,058;25,467;20\n")]
    [InlineData("1 2.5 1,234.5\n2 (3) 4\n")]
    [InlineData("""{"home":{"lat":1,"lon":2},"fixed_beams_deg":[30],"devices":[{"id":1,"x_m":2,"y_m":3e1,"activity":0.5}]}""")]
    [InlineData("""{"type":"Feature","id":1,"properties":{"activity":0.5},"geometry":{"type":"Point","coordinates":[1,2]}}""")]
    [InlineData(
        "<?xml version='1.0' " +
        "encoding='cp1252'?><kml><Placemark><name>ä</name><Point><coordinates>1,2</coordinates></Point></Placemark></kml>")]
    public void Damage_anywhere_gives_a_sound_field_or_a_message(string sample)
    {
        byte[] whole = Encoding.UTF8.GetBytes(sample);
        byte[] scraps = [.. "\"',;.-e%#{}[]<>:\\ \t\n09"u8, 0, 0xff];
        var random = new Random(42);
        for (int round = 0; round < 400; round++)
        {
            int at = random.Next(whole.Length);
            byte[] damaged = [.. whole[..at], scraps[random.Next(scraps.Length)], .. whole.Skip(at + random.Next(4))];
            Exception? fault = Record.Exception(() => Assert.All(
                FieldFile.Load(new FieldRequest(_folder.Write("site", damaged)), _ => { }).Devices,
                device =>
                    Assert.True(double.IsFinite(device.EastMeters + device.NorthMeters) && device.Activity is >= 0 and <= 1)));
            Assert.True(fault is null or UserException, $"{Encoding.UTF8.GetString(damaged)}\n{fault}");
        }
    }
}
