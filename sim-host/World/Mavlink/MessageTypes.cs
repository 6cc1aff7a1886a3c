namespace UavOnboard.SimHost.World.Mavlink;

/// <summary>The messages of MAVLink's common set that the simulator speaks.</summary>
internal static class MessageTypes
{
    private const string TimeBoot = "uint32_t:time_boot_ms ";
    private const string Addressed = "uint8_t:target_system uint8_t:target_component ";
    private const string FourParameters = "float:param1 float:param2 float:param3 float:param4 ";
    private const string GlobalTarget = "uint8_t:coordinate_frame uint16_t:type_mask int32_t:lat_int int32_t:lon_int float:alt "
        + "float:vx float:vy float:vz float:afx float:afy float:afz float:yaw float:yaw_rate";

    // Declared first, because the initialisers below fill it.
    private static readonly Dictionary<int, MessageType> ById = [];

    public static readonly MessageType Heartbeat = Define(0, "HEARTBEAT",
        "uint8_t:type uint8_t:autopilot uint8_t:base_mode uint32_t:custom_mode uint8_t:system_status uint8_t:mavlink_version");

    public static readonly MessageType ParamRequestRead = Define(20, "PARAM_REQUEST_READ",
        Addressed + "char:param_id:16 int16_t:param_index");

    public static readonly MessageType ParamRequestList = Define(21, "PARAM_REQUEST_LIST", Addressed);

    public static readonly MessageType ParamValue = Define(22, "PARAM_VALUE",
        "char:param_id:16 float:param_value uint8_t:param_type uint16_t:param_count uint16_t:param_index");

    public static readonly MessageType ParamSet = Define(23, "PARAM_SET",
        Addressed + "char:param_id:16 float:param_value uint8_t:param_type");

    public static readonly MessageType GpsRawInt = Define(24, "GPS_RAW_INT",
        "uint64_t:time_usec uint8_t:fix_type int32_t:lat int32_t:lon int32_t:alt uint16_t:eph uint16_t:epv uint16_t:vel "
        + "uint16_t:cog uint8_t:satellites_visible",
        "int32_t:alt_ellipsoid uint32_t:h_acc uint32_t:v_acc uint32_t:vel_acc uint32_t:hdg_acc uint16_t:yaw");

    public static readonly MessageType ScaledPressure = Define(29, "SCALED_PRESSURE",
        TimeBoot + "float:press_abs float:press_diff int16_t:temperature", "int16_t:temperature_press_diff");

    public static readonly MessageType Attitude = Define(30, "ATTITUDE",
        TimeBoot + "float:roll float:pitch float:yaw float:rollspeed float:pitchspeed float:yawspeed");

    public static readonly MessageType LocalPositionNed = Define(32, "LOCAL_POSITION_NED",
        TimeBoot + "float:x float:y float:z float:vx float:vy float:vz");

    public static readonly MessageType GlobalPositionInt = Define(33, "GLOBAL_POSITION_INT",
        TimeBoot + "int32_t:lat int32_t:lon int32_t:alt int32_t:relative_alt int16_t:vx int16_t:vy int16_t:vz uint16_t:hdg");

    public static readonly MessageType VfrHud = Define(74, "VFR_HUD",
        "float:airspeed float:groundspeed int16_t:heading uint16_t:throttle float:alt float:climb");

    public static readonly MessageType CommandLong = Define(76, "COMMAND_LONG",
        Addressed + "uint16_t:command uint8_t:confirmation " + FourParameters + "float:param5 float:param6 float:param7");

    public static readonly MessageType CommandAck = Define(77, "COMMAND_ACK",
        "uint16_t:command uint8_t:result", "uint8_t:progress int32_t:result_param2 " + Addressed);

    public static readonly MessageType SetPositionTargetGlobalInt = Define(86, "SET_POSITION_TARGET_GLOBAL_INT",
        TimeBoot + Addressed + GlobalTarget);

    public static readonly MessageType PositionTargetGlobalInt = Define(87, "POSITION_TARGET_GLOBAL_INT",
        TimeBoot + GlobalTarget);

    public static readonly MessageType HomePosition = Define(242, "HOME_POSITION",
        "int32_t:latitude int32_t:longitude int32_t:altitude float:x float:y float:z float:q:4 "
        + "float:approach_x float:approach_y float:approach_z",
        "uint64_t:time_usec");

    public static readonly MessageType ExtendedSysState = Define(245, "EXTENDED_SYS_STATE",
        "uint8_t:vtol_state uint8_t:landed_state");

    public static readonly MessageType NamedValueFloat = Define(251, "NAMED_VALUE_FLOAT", TimeBoot + "char:name:10 float:value");

    public static readonly MessageType StatusText = Define(253, "STATUSTEXT",
        "uint8_t:severity char:text:50", "uint16_t:id uint8_t:chunk_seq");

    public static MessageType? Find(int id) => ById.GetValueOrDefault(id);

    private static MessageType Define(int id, string name, string fields, string extensions = "") =>
        ById[id] = new MessageType(id, name, fields, extensions);
}
