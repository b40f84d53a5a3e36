"""The C functions in use, without their "mc_". A letter stands for each type: the result's, then the arguments'."""
import ctypes as c

TYPES = {"p": c.c_void_p, "s": c.c_char_p, "i": c.c_int32, "z": c.c_size_t, "u": c.c_uint64, "d": c.c_double,
         "b": c.c_bool, "v": None}

SIGNATURES = dict(entry.split(":") for entry in """
    center_trade_off:ippppp family_name:si family_setting_name:ssi family_setting_summary:ssi format_name:si
    generate:ipppp generator_free:vp generator_last_error:pp generator_new:isppp generator_set:ipsd
    generator_set_seed:ipu graph_add_arcs:ipzpppp graph_add_link:ipiidp graph_add_links:ipzpppp graph_add_nodes:ipzpp
    graph_attribute_warning:spi graph_choose_attribute:ipisp graph_find_node:ipspp graph_free:vp graph_get_link:dpii
    graph_last_error:pp graph_link_count:ip graph_link_ends:ipippp graph_new:ipp graph_node_count:ip graph_node_id:spi
    graph_set_link:ipiid graph_set_links:ipizip graph_set_node:ipiid graph_set_node_label:ipis input_format:sp
    input_free:vp input_from_memory:ipzsppp input_read_instance:ipppp input_set_format:ipsp input_warning:spi
    instance_add_flow:ipidp instance_add_group:ipip instance_add_host:ipip instance_add_level:ipidd
    instance_add_receivers:ipizp instance_add_user:ipizpp instance_clear_groups:vp instance_flow_count:ip
    instance_flow_rate:dpi instance_flow_source:ipi instance_free:vp instance_get_group:dpii instance_get_host:dpii
    instance_get_level:dpiii instance_get_parameter:dps instance_get_parameter_text:sps instance_get_receiver:dpiii
    instance_graph:pp instance_group_count:ip instance_group_flows:zpizp instance_group_name:spi instance_host:ipi
    instance_host_count:ip instance_last_error:pp instance_level_count:ipi instance_new:ippp instance_placements:zpizpp
    instance_receiver:ipii instance_receiver_count:ipi instance_set_group:ipiid instance_set_group_flows:ipizp
    instance_set_group_name:ipis instance_set_host:ipiid instance_set_parameter:ipsd instance_set_parameter_text:ipss
    instance_set_placements:ipizzp instance_set_receiver:ipiiid instance_source:ipi instance_user_count:ip
    instance_user_flows:zpizp instance_user_node:ipi instance_write_json:ipppp live_changed_nodes:zpzp live_cost:dp
    live_free:vp live_improve:ipzpp live_incoming:ipi live_join:ipidp live_leave:ipip live_links:zpizppp live_new:ippppp
    live_receivers:zpizp live_set_link:ipiidp live_snapshot:ippppp method_name:ssi method_summary:ssi options_cancel:vp
    options_free:vp options_last_error:pp options_new:ipp options_set_method:ips options_set_seed:ipu
    options_set_threads:ipi options_set_time_limit:ipd output_format_name:si problem_input_name:ssi
    problem_input_summary:ssi problem_name:si problem_summary:si solution_assignment:zpzp solution_bound:dp
    solution_channel_count:ip solution_channel_flows:zpizp solution_channel_users:zpizp solution_cost:dp
    solution_free:vp solution_get:dpi solution_get_path:dpiii solution_group:ipi solution_incoming:ipii
    solution_is_optimal:bp solution_levels:zpzp solution_link_list:zpzppp solution_links:zpizppp solution_method:sp
    solution_nodes:zpzp solution_path:zpiizp solution_problem:sp solution_root:ipi solution_segments:zpzpppp
    solution_skipped:zpizp solution_stop:ip solution_stream_count:ip solution_stream_links:zpizppp
    solution_tree_count:ip solution_verify:ipppp solution_write:ippsppp solve:isppppp status_name:si trade_off_count:ip
    trade_off_free:vp trade_off_lambda:dpi trade_off_solution:ppi version:s
""".split())
